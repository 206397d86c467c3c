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

places as (

    select
        communes.*,
        communes.commune_code as place,
        communes.property_type || '-' || territories.territory_code as territory
    from communes
    inner join {{ ref('int_index__territories') }} as territories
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
