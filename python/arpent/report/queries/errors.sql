-- In steps of 5%. The two ends take all that lies beyond them.
with shares as (

    select
        method,
        greatest(-50, least(50, 5 * round(20 * (price_estimate / price - 1)))) as error,
        100 * count(*) / sum(count(*)) over (partition by method) as share
    from valuation_backtest
    group by method, error

)

select method, list(error order by error) as errors, list(round(share, 2) order by error) as shares
from shares
group by method
order by method desc
