with markets as (

    select market, min(date) as first_date, max(date) + 1 as latest_cutoff
    from {{ ref('int_market__sales') }}
    group by market

),

cutoffs as (

    select market, latest_cutoff as cutoff from markets
    union
    select market, cutoff from {{ ref('int_backtest__homes') }}

)

select markets.*, list(cutoffs.cutoff order by cutoffs.cutoff) as cutoffs
from markets
inner join cutoffs on markets.market = cutoffs.market
group by all
