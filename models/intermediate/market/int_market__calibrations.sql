with estimates as ({{ backtest_estimates() }}),

-- The errors of the backtest, in deviations. A quarter's are known once it has ended.
errors as (

    select
        homes.market,
        estimates.is_placed,
        least((homes.cutoff + interval 3 months)::date, markets.latest_cutoff) as known_from,
        homes.log_price - estimates.log_estimate as log_error,
        log_error / if(log_error < 0, estimates.low_deviation, estimates.high_deviation) as error,
        median(error) over (partition by homes.market, homes.cutoff, estimates.is_placed) as quarter_error
    from {{ ref('int_backtest__homes') }} as homes
    inner join estimates on homes.subject_id = estimates.subject_id
    inner join {{ ref('int_market__markets') }} as markets on homes.market = markets.market

),

-- A quarter that the whole market missed on one side might as well have been missed on the other.
mirrored as (

    select
        market,
        is_placed,
        known_from,
        unnest([error, error - 2 * quarter_error]) as error
    from errors

),

dates as (

    select market, known_from from errors
    union
    select market, first_date as known_from from {{ ref('int_market__markets') }}

),

-- Each tail keeps half a point in hand: quarters differ, so the next strays more than a pool of past ones.
own as (

    select
        dates.market,
        dates.known_from,
        kinds.is_placed,
        count(mirrored.error) // 2 as error_count,
        coalesce(quantile_cont(mirrored.error, [0.095, 0.905]), [0, 0]) as quantiles
    from dates
    cross join unnest([true, false]) as kinds (is_placed)
    left join mirrored
        on
            dates.market = mirrored.market and kinds.is_placed = mirrored.is_placed
            and dates.known_from >= mirrored.known_from
    group by all

)

-- With few errors, the quantiles stay near those that real markets usually have.
select
    market,
    is_placed,
    known_from,
    error_count,
    error_count / (error_count + 200) as trust,
    greatest(-3, least(trust * quantiles[1] + (1 - trust) * -1.5, -0.1)) as low,
    least(3, greatest(trust * quantiles[2] + (1 - trust) * 1.15, 0.1)) as high
from own
