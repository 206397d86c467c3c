with sold_in as (

    select distinct property_type, commune_code, neighbourhood from {{ ref('int_index__sales') }}

),

neighbourhoods as (

    select
        communes.*,
        sold_in.neighbourhood,
        coalesce(places.sales_count, 0) as sales_count,
        coalesce(places.yearly_sales, 0) as yearly_sales,
        places.median_price,
        communes.stratum_key || ' ' || communes.zone_id as territory,
        sold_in.commune_code || ' ' || sold_in.neighbourhood as place
    from sold_in
    inner join {{ ref('int_index__commune_zones') }} as communes
        on sold_in.property_type = communes.property_type and sold_in.commune_code = communes.commune_code
    left join {{ ref('int_index__places') }} as places
        on
            sold_in.property_type = places.property_type
            and sold_in.commune_code = places.commune_code
            and sold_in.neighbourhood = places.neighbourhood

),

to_split as (

    select * from neighbourhoods
    where ends_with(zone_id, '/*')

),

grouped as ({{ group_by_price_level('to_split', setting('zone_yearly_sales')) }}),

zoned as (

    select
        neighbourhoods.* exclude (zone_id),
        coalesce(rtrim(neighbourhoods.zone_id, '*') || grouped.group_number, neighbourhoods.zone_id) as zone_id,
        sum(neighbourhoods.yearly_sales) over (partition by neighbourhoods.territory, grouped.group_number)
            as zone_yearly_sales
    from neighbourhoods
    left join grouped on neighbourhoods.territory = grouped.territory and neighbourhoods.place = grouped.place

)

select
    stratum_key,
    property_type,
    stratum_id,
    commune_code,
    neighbourhood,
    zone_id,
    dense_rank() over (partition by stratum_key order by zone_yearly_sales desc, zone_id asc)::integer as zone_number,
    zone_yearly_sales
from zoned
