select market, latest_cutoff as cutoff from {{ ref('int_market__markets') }}
union
select market, cutoff from {{ ref('int_backtest__homes') }}
