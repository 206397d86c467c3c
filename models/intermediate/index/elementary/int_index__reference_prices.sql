with sales as (

    select fit_key, zone_number, log_equivalent_price, {{ rolling_quarters('month') }} as period
    from {{ ref('int_index__adjusted_sales') }}

),

zones as (

    select
        fit_key,
        period,
        count(*) as sales_count,
        floor(count(*) * {{ setting('index_trim_share') }})::integer as dropped,
        list_slice(list_sort(list(log_equivalent_price)), dropped + 1, sales_count - dropped) as kept
    from sales
    group by fit_key, period, zone_number

),

-- A trimmed mean varies as the winsorised sample does: the one whose dropped sales take the nearest kept price.
periods as (

    select
        fit_key,
        period,
        sum(sales_count) as sales_count,
        sum(len(kept))::bigint as sales_kept,
        {{ stable_sum('list_sum(kept)') }} as kept_sum,
        kept_sum + {{ stable_sum('dropped * (kept[1] + kept[-1])') }} as winsorised_sum,
        {{ stable_sum('list_dot_product(kept, kept) + dropped * (kept[1] ^ 2 + kept[-1] ^ 2)') }} as winsorised_squares
    from zones
    group by fit_key, period

)

select
    periods.fit_key,
    periods.period,
    periods.sales_kept,
    periods.kept_sum / periods.sales_kept as log_reference_price,
    -- The fit's own variance weighs as five sales, so that a period with one sale has a variance too.
    greatest(0, winsorised_squares - winsorised_sum ^ 2 / periods.sales_count + 5 * coalesce(fits.sigma ^ 2, 0))
    / (periods.sales_count + 4) * periods.sales_count / periods.sales_kept ^ 2 as variance
from periods
inner join {{ ref('int_index__fits') }} as fits on periods.fit_key = fits.fit_key
