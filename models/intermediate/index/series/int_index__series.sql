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

),

-- Var(level − base), where two rolling quarters are correlated by the months that they share. The
-- periods that join two links drop out: their error enters one link and leaves with the next.
errors as (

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

),

series as (

    select
        spliced.*,
        100 * spliced.level / bases.base_level as index_raw,
        index_raw / seasonal.seasonal_factor as index_sa,
        case when not spliced.is_legacy then index_raw * errors.relative_error end as standard_error,
        bases.base_period,
        seasonal.seasonal_method,
        seasonal.seasonal_status
    from {{ ref('int_index__spliced') }} as spliced
    inner join {{ ref('int_index__bases') }} as bases on spliced.series_key = bases.series_key
    inner join {{ ref('int_seasonal__applied_factors') }} as seasonal
        on
            spliced.series_key = seasonal.series_key
            and spliced.frequency = seasonal.frequency
            and spliced.period = seasonal.period
    left join errors on spliced.series_key = errors.series_key and spliced.period = errors.period

)

select
    areas.* exclude (is_compared) replace (
        areas.is_partial or (areas.area_level != 'stratum' and coalesce(series.imputed_share, 0) > 0.5) as is_partial
    ),
    series.* exclude (series_key, level, junction) replace (
        coalesce(series.is_provisional, false) as is_provisional,
        coalesce(series.is_backcast, false) as is_backcast,
        coalesce(series.is_imputed, false) as is_imputed
    ),
    -- By the calendar, not by row: a change never spans a gap.
    index_raw / max(index_raw) over quarter_before - 1 as quarterly_change,
    index_sa / max(index_sa) over quarter_before - 1 as quarterly_change_sa,
    index_raw / max(index_raw) over year_before - 1 as yearly_change
from series
inner join {{ ref('int_index__areas') }} as areas on series.series_key = areas.series_key
window
    same_series as (partition by series.series_key, series.frequency order by series.period),
    quarter_before as (same_series range between interval 3 months preceding and interval 3 months preceding),
    year_before as (same_series range between interval 12 months preceding and interval 12 months preceding)
