with levels as (

    select * from {{ ref('int_evidence__levels') }}

),

changes as (

    select
        *,
        log_level - max(log_level) over (
            partition by series_key, method order by period
            range between interval 3 months preceding and interval 3 months preceding
        ) as log_change
    from levels
    where held_out_fold is null

),

spreads as (

    select
        series_key,
        method,
        case
            when count(log_change) over three_quarters = 3 then list_stddev_samp(list(log_change) over three_quarters)
        end as spread
    from changes
    window three_quarters as (
        partition by series_key, method order by period range between interval 6 months preceding and current row
    )

),

volatilities as (

    select series_key, method, {{ stable_avg('spread') }} as volatility
    from spreads
    group by all

),

-- The repeat-sales index predicts each pair from the other folds. All four methods are scored on
-- the pairs that it can predict.
predictions as (

    select
        pairs.series_key,
        at_first.method,
        at_second.log_level - at_first.log_level as predicted_change,
        pairs.pair_log_changes
    from {{ ref('int_evidence__repeat_sales') }} as pairs
    inner join levels as at_first on pairs.series_key = at_first.series_key and pairs.first_period = at_first.period
    inner join levels as at_second
        on
            pairs.series_key = at_second.series_key
            and pairs.second_period = at_second.period
            and at_first.method = at_second.method
            and at_first.held_out_fold is not distinct from at_second.held_out_fold
    where at_first.method != 'repeat_sales' or at_first.held_out_fold = pairs.fold
    qualify bool_or(at_first.method = 'repeat_sales') over (
        partition by pairs.series_key, pairs.fold, pairs.first_period, pairs.second_period
    )

),

errors as (

    select series_key, method, abs(predicted_change - unnest(pair_log_changes)) as error from predictions

),

accuracies as (

    select series_key, method, count(*) as repeat_pairs, median(error) as repeat_sale_error
    from errors
    group by all

)

select
    series.area_level,
    series.area_id,
    series.area_name,
    series.property_type,
    volatilities.method,
    volatilities.volatility,
    coalesce(accuracies.repeat_pairs, 0) as repeat_pairs,
    accuracies.repeat_sale_error
from volatilities
inner join {{ ref('int_index__areas') }} as series on volatilities.series_key = series.series_key
left join accuracies on volatilities.series_key = accuracies.series_key and volatilities.method = accuracies.method
