select unnest(backtest, recursive := true) from {{ ref('int_market__fits') }}
