select
    series_key,
    fold,
    first_period,
    second_period,
    count(*) as pair_count,
    {{ stable_sum('log_change') }} as log_change
from {{ ref('int_evidence__repeat_sales') }}
group by all
