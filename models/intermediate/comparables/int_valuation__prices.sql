with base_prices as (

    select * from {{ ref('int_valuation__base_prices') }}

),

adjustments as (

    select distinct subject_id, adjustment, adjustment_rate
    from {{ ref('int_valuation__adjustments') }}

),

factors as (

    select subject_id, {{ round_half_up('product(1 + adjustment_rate)', 2) }} as factor
    from adjustments
    group by subject_id

),

adjusted as (

    select base_prices.*, coalesce(factors.factor, 1)::double as adjustment_factor
    from base_prices
    left join factors on base_prices.subject_id = factors.subject_id

)

select
    subject_id,
    adjustment_factor,
    {{ round_half_up('central * surface_m2 * adjustment_factor') }}::bigint as price_median,
    {{ round_half_up('low * surface_m2 * adjustment_factor') }}::bigint as price_low,
    {{ round_half_up('high * surface_m2 * adjustment_factor') }}::bigint as price_high,
    {{ round_half_up('central * adjustment_factor') }}::bigint as price_per_m2_median,
    {{ round_half_up('mean * adjustment_factor') }}::bigint as price_per_m2_average
from adjusted
