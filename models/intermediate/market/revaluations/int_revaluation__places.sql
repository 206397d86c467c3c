with places as (

    select place_code, property_type, department_code, min(date) as first_date
    from {{ homes_ref('int_revaluation__purchases') }}
    where reason is null
    group by all

),

local_areas as (

    select area_level, area_id, property_type, min(period) as first_period, max(period) as last_period
    from {{ revaluation_trends() }}
    where area_level in ('commune', 'department')
    group by all

),

-- A place with no series of its own, such as Lyon as a whole, goes by its département's.
closest_areas as (

    select places.place_code, local_areas.*
    from (select *, unnest([place_code, department_code]) as area_id from places) as places
    inner join local_areas on places.area_id = local_areas.area_id and places.property_type = local_areas.property_type
    qualify row_number() over (
        partition by places.place_code, places.property_type order by local_areas.area_level = 'department'
    ) = 1

),

empty_quarters as (

    select
        area_id as department_code,
        period,
        period - to_quarters(row_number() over (partition by area_id order by period)) as spell
    from {{ revaluation_trends() }}
    where area_level = 'department'
    group by area_id, period
    having sum(sales_count) = 0

),

-- Across a year or more with no sale in the département, the local prices only draw a line.
holes as (

    select spells.department_code, list(spells.period order by spells.period) as periods
    from (
        select * from empty_quarters
        qualify count(*) over (partition by department_code, spell) >= 4
    ) as spells
    group by spells.department_code

),

last_sales as (

    select department_code, max(sale_date) as sale_date
    from {{ revaluation_sales() }}
    where {{ in_departments_of('places') }}
    group by all

)

select
    row_number() over (order by places.place_code, places.property_type) as series_key,
    places.*,
    areas.area_level,
    areas.area_id,
    areas.first_period,
    areas.last_period,
    holes.periods as missing_periods,
    least(last_sales.sale_date, last_day({{ quarter_end('areas.last_period') }})) as last_sale_date
from places
left join closest_areas as areas
    on places.place_code = areas.place_code and places.property_type = areas.property_type
left join holes on places.department_code = holes.department_code
left join last_sales on places.department_code = last_sales.department_code
