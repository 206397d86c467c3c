select
    market,
    min(date) as first_date,
    max(date) + 1 as latest_cutoff
from {{ ref('int_market__sales') }}
group by market
