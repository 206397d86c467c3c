with strata as (

    select
        series_key,
        period,
        level_source = 'observed' as is_observed,
        {{ stable_sum('share_in_department * department_share') }} as share,
        max(variance) as variance
    from {{ ref('int_index__parts') }}
    where not is_opening and is_counted
    group by series_key, period, stratum_key, level_source

),

-- Observed strata have separate sales, so their errors are independent. Imputed ones repeat the error
-- of the observed, in this period and in the one that they start from.
levels as (

    select
        series_key,
        period,
        {{ stable_sum('share') }} filter (where is_observed) as observed_share,
        coalesce(
            {{ stable_sum('share ^ 2 * strata.variance') }} filter (where is_observed)
            * (1 + (1 - observed_share) ^ 2) / observed_share ^ 2
            + {{ stable_sum('share ^ 2 * strata.variance * (not is_observed)::integer') }},
            {{ stable_sum('share * sqrt(strata.variance)') }} ^ 2
        ) as variance
    from strata
    group by series_key, period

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
        order by anchors.period
    ))) as relative_error
from levels
inner join anchors on levels.series_key = anchors.series_key
group by levels.series_key, levels.period, levels.variance
