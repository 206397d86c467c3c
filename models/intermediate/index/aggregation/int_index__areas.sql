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
        communes.region_code,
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
        -- Saint-Barthélemy and Saint-Martin are not départements, and France is whole without their few sales.
        bool_or(is_in_dvf and not has_sales and department_code not in ('977', '978')) as lacks_a_department,
        bool_or(has_sales) as is_sold_in,
        case when count(distinct department_code) = 1 then min(department_code) end as only_department,
        case when count(distinct region_code) = 1 then min(region_code) end as only_region
    from departments
    group by area_level, area_id, departments.area_name, only_type

),

-- A series with settled values stays, even when its sales or its area have gone.
settled as (

    select area_level, area_id, property_type, min(area_name) as area_name
    from {{ ref('int_index__settled_values') }}
    group by all

),

series as (

    select
        coalesce(areas.area_level, settled.area_level) as area_level,
        coalesce(areas.area_id, settled.area_id) as area_id,
        coalesce(areas.property_type, settled.property_type) as property_type,
        coalesce(case when areas.is_sold_in then areas.area_name end, settled.area_name) as area_name,
        areas.only_department,
        areas.only_region,
        areas.population_coverage,
        areas.lacks_a_department or areas.population_coverage < {{ setting('min_population_coverage') }} as is_partial
    from areas
    full join settled on {{ same_series('areas', 'settled') }}
    where areas.is_sold_in or settled.area_id is not null

)

select
    row_number() over (order by area_level, area_id, property_type)::integer as series_key,
    *,
    area_level not in ('stratum', 'group') as is_compared
from series
