with communes as (

    select
        types.property_type,
        communes.commune_code,
        communes.city_code,
        communes.department_code,
        coalesce(places.sales_count, 0) as sales_count,
        coalesce(places.yearly_sales, 0) as yearly_sales,
        places.median_price
    from {{ ref('communes') }} as communes
    cross join (values ('apartment'), ('house')) as types (property_type)
    left join {{ ref('int_index__places') }} as places
        on
            types.property_type = places.property_type
            and communes.commune_code = places.commune_code
            and places.neighbourhood is null

),

pins as (

    select * from {{ ref('int_index__pinned_strata') }}
    where reason is null

),

{% set threshold = setting('stratum_yearly_sales') %}

volumes as (

    select property_type, department_code, is_late, sum(yearly_sales) as yearly_sales
    from {{ ref('int_index__places') }}
    where neighbourhood is null
    group by all

),

-- A département that starts late stands alone: the others' fits know nothing of its prices.
departments as (

    select
        volumes.*,
        departments.region_code,
        volumes.yearly_sales >= {{ threshold }} as is_large,
        sum(volumes.yearly_sales) filter (where not is_large and not volumes.is_late) over same_region
            as small_sales,
        arg_min(volumes.department_code, (volumes.yearly_sales, volumes.department_code))
        filter (where is_large and not volumes.is_late) over same_region as smallest_large_department
    from volumes
    inner join {{ ref('departments') }} as departments on volumes.department_code = departments.department_code
    window same_region as (partition by volumes.property_type, departments.region_code)

),

-- What is cut into strata: a département, the small ones of a region, or a small one with a large neighbour.
territories as (

    select
        property_type,
        department_code,
        case
            when is_large or is_late then department_code
            when small_sales >= {{ threshold }} then 'R' || region_code
            else smallest_large_department
        end as territory_code
    from departments

),

places as (

    select
        communes.*,
        communes.commune_code as place,
        communes.property_type || '-' || territories.territory_code as territory
    from communes
    inner join territories
        on
            communes.property_type = territories.property_type
            and communes.department_code = territories.department_code
    where territories.territory_code is not null

),

grouped as ({{ group_by_price_level('places', setting('stratum_yearly_sales')) }})

select
    communes.* exclude (city_code),
    coalesce(
        own_pin.stratum_id,
        city_pin.stratum_id,
        grouped.territory || '-' || grouped.group_number,
        communes.property_type || '-rest'
    ) as stratum_id,
    case when own_pin.stratum_id is null then city_pin.zone_id else own_pin.zone_id end as pinned_zone_id
from communes
left join grouped
    on communes.commune_code = grouped.place and communes.property_type = split_part(grouped.territory, '-', 1)
left join pins as own_pin
    on communes.property_type = own_pin.property_type and communes.commune_code = own_pin.commune_code
left join pins as city_pin
    on communes.property_type = city_pin.property_type and communes.city_code = city_pin.commune_code
