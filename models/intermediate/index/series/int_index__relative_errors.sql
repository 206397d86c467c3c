with strata as (

    select series_key, period, sum(share_in_department * department_share) ^ 2 * max(variance) as variance
    from {{ ref('int_index__parts') }}
    where not is_opening
    group by series_key, period, stratum_key

),

-- Strata have separate sales, so their errors are independent.
levels as (

    select series_key, period, sum(variance) as variance
    from strata
    group by all

),

anchor_periods as (

    select series_key, unnest(anchor_periods) as period, 1 / len(anchor_periods) as share
    from {{ ref('int_index__bases') }}

),

anchors as (

    select anchor_periods.*, levels.variance
    from anchor_periods
    inner join levels on anchor_periods.series_key = levels.series_key and anchor_periods.period = levels.period

)

-- Var(level − base), where two rolling quarters are correlated by the months that they share. The
-- periods that join two links drop out: their error enters one link and leaves with the next.
select
    levels.series_key,
    levels.period,
    sqrt(greatest(0, levels.variance + sum(
        anchors.share ^ 2 * anchors.variance
        - 2 * anchors.share * sqrt(levels.variance * anchors.variance)
        * greatest(0, 3 - abs(date_diff('month', levels.period, anchors.period))) / 3
    ))) as relative_error
from levels
inner join anchors on levels.series_key = anchors.series_key
group by levels.series_key, levels.period, levels.variance
