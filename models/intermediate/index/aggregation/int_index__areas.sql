with sold_in as (

    select distinct commune_code from {{ ref('int_index__commune_months') }}

),

-- Sales that name only Paris, Lyon or Marseille cover its arrondissements, which hold its population.
communes as (

    select
        communes.* replace (case when has_arrondissements then 0 else population end as population),
        sold_in.commune_code is not null as has_sales,
        has_sales or sold_in_city.commune_code is not null as is_covered
    from {{ ref('int_geography__communes') }} as communes
    left join sold_in on communes.commune_code = sold_in.commune_code
    left join sold_in as sold_in_city on communes.city_code = sold_in_city.commune_code

),

members as (

    select area_level, area_id, area_name, null as only_type, commune_code
    from {{ ref('int_geography__area_communes') }}
    union all
    select 'stratum' as area_level, stratum_id as area_id, null as area_name, property_type as only_type, commune_code
    from {{ ref('int_index__commune_zones') }}

),

departments as (

    select
        members.* exclude (commune_code),
        communes.department_code,
        communes.is_in_dvf,
        count(*) as commune_count,
        max((communes.has_sales, communes.population, communes.commune_name)) as main_commune,
        bool_or(communes.has_sales) as has_sales,
        sum(communes.population) as population,
        sum(communes.population * communes.is_covered::integer) as covered_population
    from members
    inner join communes on members.commune_code = communes.commune_code
    group by all

),

areas as (

    select
        area_level,
        area_id,
        unnest(case when only_type is null then ['apartment', 'house', 'all'] else [only_type] end) as property_type,
        coalesce(
            departments.area_name,
            max(main_commune)[3] || case when sum(commune_count) > 1 then ' +' || sum(commune_count) - 1 else '' end
        ) as area_name,
        coalesce(sum(covered_population) / nullif(sum(population), 0), 1) as population_coverage,
        bool_or(is_in_dvf and not has_sales) as lacks_a_department
    from departments
    group by area_level, area_id, departments.area_name, only_type
    having bool_or(has_sales)

)

select
    row_number() over (order by area_level, area_id, property_type)::integer as series_key,
    * exclude (lacks_a_department),
    lacks_a_department or population_coverage < {{ setting('min_population_coverage') }} as is_partial,
    area_level not in ('stratum', 'group') as is_compared
from areas
