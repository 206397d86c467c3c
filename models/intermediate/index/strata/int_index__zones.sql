with communes as (

    select * from {{ ref('int_index__commune_zones') }}

),

kept as (

    select
        kept.* replace (coalesce(kept.neighbourhood, '') as neighbourhood),
        communes.stratum_key || ' ' || communes.zone_id as territory
    from {{ ref('int_index__kept_places') }} as kept
    inner join communes
        on
            kept.property_type = communes.property_type
            and kept.commune_code = communes.commune_code
            and kept.stratum_id = communes.stratum_id
            and communes.zone_id in (kept.zone_id, regexp_replace(kept.zone_id, '/[0-9]+$', '/*'))
    where kept.mart = 'zones'

),

sold_in as (

    select distinct property_type, commune_code, neighbourhood from {{ ref('int_index__sales') }}
    union
    select property_type, commune_code, neighbourhood from kept

),

neighbourhoods as (

    select
        communes.*,
        sold_in.neighbourhood,
        coalesce(places.sales_count, 0) as sales_count,
        coalesce(places.yearly_sales, 0) as yearly_sales,
        places.median_price,
        kept.zone_id as kept_zone_id,
        kept.zone_yearly_sales as kept_yearly_sales,
        communes.stratum_key || ' ' || communes.zone_id as territory,
        sold_in.commune_code || ' ' || sold_in.neighbourhood as place
    from sold_in
    inner join communes
        on sold_in.property_type = communes.property_type and sold_in.commune_code = communes.commune_code
    left join {{ ref('int_index__places') }} as places
        on
            sold_in.property_type = places.property_type
            and sold_in.commune_code = places.commune_code
            and sold_in.neighbourhood = places.neighbourhood
    left join kept
        on
            sold_in.property_type = kept.property_type
            and sold_in.commune_code = kept.commune_code
            and sold_in.neighbourhood = kept.neighbourhood

),

to_split as (

    select * from neighbourhoods
    where ends_with(zone_id, '/*') and territory not in (select kept.territory from kept)

),

grouped as ({{ group_by_price_level('to_split', setting('zone_yearly_sales')) }}),

-- Where the previous build has made the split, a neighbourhood that it lacks joins the largest part.
zoned as (

    select
        neighbourhoods.* replace (coalesce(
            neighbourhoods.kept_zone_id,
            regexp_replace(neighbourhoods.zone_id, '/\*$', '/' || coalesce(grouped.group_number, 1))
        ) as zone_id)
    from neighbourhoods
    left join grouped on neighbourhoods.territory = grouped.territory and neighbourhoods.place = grouped.place

),

sized as (

    select *, coalesce(max(kept_yearly_sales) over same_zone, sum(yearly_sales) over same_zone) as zone_yearly_sales
    from zoned
    window same_zone as (partition by stratum_key, zone_id)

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
from sized
