with communes as (

    select
        *,
        commune_code in (select months.commune_code from {{ ref('int_index__commune_months') }} as months) as has_sales
    from {{ ref('int_geography__communes') }}

),

-- Sales that name only Paris, Lyon or Marseille cover its arrondissements, which hold its population.
covered_communes as (

    select communes.*, communes.has_sales or coalesce(cities.has_sales, false) as is_covered
    from communes
    left join communes as cities on communes.city_code = cities.commune_code

),

inhabitants as (

    select * replace (case when has_arrondissements then 0 else population end as population) from covered_communes

),

strata as (

    select
        'stratum' as area_level,
        strata.stratum_id as area_id,
        strata.property_type,
        arg_max(inhabitants.commune_name, (inhabitants.has_sales, inhabitants.population, inhabitants.commune_code))
        || case when count(*) > 1 then ' +' || count(*) - 1 else '' end as area_name,
        sum(inhabitants.population * inhabitants.is_covered::integer) / nullif(sum(inhabitants.population), 0)
            as population_coverage,
        false as lacks_a_department
    from {{ ref('int_index__commune_zones') }} as strata
    inner join inhabitants on strata.commune_code = inhabitants.commune_code
    group by all

),

departments as (

    select
        department_code,
        sum(population) as population,
        sum(population * is_covered::integer) as covered_population
    from inhabitants
    group by department_code

),

wider_areas as (

    select
        areas.area_level,
        areas.area_id,
        areas.area_name,
        unnest(['apartment', 'house', 'all']) as property_type,
        sum(departments.covered_population) / sum(departments.population) as population_coverage,
        bool_or(departments.covered_population = 0 and areas.is_in_dvf) as lacks_a_department
    from {{ ref('int_geography__areas') }} as areas
    inner join departments on areas.department_code = departments.department_code
    group by areas.area_level, areas.area_id, areas.area_name

),

areas as (

    select * from strata
    union all by name
    select * from wider_areas

)

select
    area_level,
    area_id,
    property_type,
    area_name,
    coalesce(areas.population_coverage, 1) as population_coverage,
    lacks_a_department or coalesce(areas.population_coverage, 1) < {{ setting('min_population_coverage') }}
        as is_partial
from areas
