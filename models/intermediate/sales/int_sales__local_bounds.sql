-- One quarter at a time, so that later sales never change the verdict on earlier ones. A price
-- that several homes of a building share counts once, or a large block would set its own level.
with sales as (

    select
        property_type,
        department_code,
        commune_code,
        date_trunc('quarter', date)::date as quarter,
        min(ln(price / surface_m2)) as log_price
    from {{ ref('int_sales__screened') }}
    where reason is null and is_new_build is not true and commune_code is not null
    group by property_type, department_code, commune_code, date, price, coalesce({{ building() }}, sale_id)

),

levels as (

    select
        property_type,
        coalesce(commune_code, department_code) as place,
        quarter,
        median(log_price) as log_level,
        -- 1.4826 turns a median absolute deviation into a standard one.
        greatest(
            ln({{ setting('local_price_ratio') }}), {{ setting('local_price_deviations') }} * 1.4826 * mad(log_price)
        ) as log_margin
    from sales
    group by property_type, quarter, department_code, rollup(commune_code)
    having count(*) >= {{ setting('local_price_min_sales') }}

)

select
    property_type,
    place,
    quarter,
    exp(log_level - log_margin) as lowest_price_per_m2,
    exp(log_level + log_margin) as highest_price_per_m2
from levels
