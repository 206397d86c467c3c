with sales as (

    select fit_key, zone_number, log_equivalent_price, {{ rolling_quarters('month') }} as period
    from {{ ref('int_index__adjusted_sales') }}

),

zones as (

    select
        fit_key,
        period,
        list_sort(list(log_equivalent_price)) as log_prices,
        floor(count(*) * {{ setting('index_trim_share') }})::integer as dropped
    from sales
    group by fit_key, period, zone_number

),

trimmed as (

    select fit_key, period, list_slice(log_prices, dropped + 1, len(log_prices) - dropped) as log_prices
    from zones

)

select
    fit_key,
    period,
    sum(len(log_prices))::bigint as sales_kept,
    sum(list_sum(log_prices)) / sales_kept as log_reference_price
from trimmed
group by fit_key, period
