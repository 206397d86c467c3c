{%- set group = 'method, department_code, property_type, confidence_band' -%}

with ratios as (

    select
        backtest.method,
        departments.department_code,
        types.property_type,
        bands.confidence_band,
        backtest.price,
        backtest.price_estimate,
        backtest.price_estimate / backtest.price as ratio,
        backtest.price between backtest.price_low and backtest.price_high as is_covered
    from {{ ref('valuation_backtest') }} as backtest
    cross join unnest([backtest.department_code, 'all']) as departments (department_code)
    cross join unnest([backtest.property_type, 'all']) as types (property_type)
    cross join unnest([backtest.confidence_band, 'all']) as bands (confidence_band)

),

-- The IAAO's outliers: ratios over 1.5 interquartile ranges beyond a quartile.
fenced as (

    select
        *,
        quantile_cont(ratio, 0.25) over same_group as first_quartile,
        quantile_cont(ratio, 0.75) over same_group as third_quartile,
        1.5 * (third_quartile - first_quartile) as reach
    from ratios
    window same_group as (partition by {{ group }})

),

samples as (

    select *, false as is_trimmed from fenced
    union all
    select *, true as is_trimmed from fenced
    where ratio between first_quartile - reach and third_quartile + reach

),

centred as (

    select *, median(ratio) over (partition by {{ group }}, is_trimmed) as central_ratio from samples

)

select
    {{ group }},
    is_trimmed,
    count(*) as sales_count,
    median(abs(ratio - 1)) as median_error,
    avg((round(abs(ratio - 1), 9) <= 0.1)::integer) as share_within_10,
    avg((round(abs(ratio - 1), 9) <= 0.2)::integer) as share_within_20,
    avg(is_covered::integer) as interval_coverage,
    central_ratio as median_ratio,
    100 * {{ stable_avg('abs(ratio / central_ratio - 1)') }} as cod,
    {{ stable_avg('ratio') }} / (sum(price_estimate) / {{ stable_sum('price') }}) as prd,
    nullif(regr_slope(
        ratio / central_ratio - 1, log2((price_estimate / central_ratio + price) / 2) order by ratio, price
    ), 'nan') as prb
from centred
group by {{ group }}, is_trimmed, central_ratio
