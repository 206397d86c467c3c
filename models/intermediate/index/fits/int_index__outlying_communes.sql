with communes as (

    select
        places.property_type,
        places.commune_code,
        places.sales_count,
        ln(places.median_price) as log_price,
        zones.stratum_key,
        zones.zone_id
    from {{ ref('int_index__places') }} as places
    inner join {{ ref('int_index__commune_zones') }} as zones
        on places.property_type = zones.property_type and places.commune_code = zones.commune_code
    where places.neighbourhood is null

),

ranked as (

    select
        *,
        2 * sum(sales_count) over (partition by stratum_key, zone_id order by log_price)
        >= sum(sales_count) over (partition by stratum_key, zone_id) as is_in_upper_half
    from communes

)

select property_type, commune_code
from ranked
-- The gap is discounted as if two more sales had shown none, so that chance seldom singles out a village.
qualify
    sales_count >= 3
    and abs(log_price - min(log_price) filter (where is_in_upper_half) over (partition by stratum_key, zone_id))
    * sales_count / (sales_count + 2) > ln({{ setting('outlying_commune_ratio') }})
