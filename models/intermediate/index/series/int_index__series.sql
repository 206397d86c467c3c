with series as (

    select
        continued.* exclude (junction, variance),
        continued.index_raw / seasonal.seasonal_factor as index_sa,
        seasonal.seasonal_method,
        seasonal.seasonal_status,
        seasonal.seasonal_source,
        -- A legacy value is taken as exact.
        case when continued.is_legacy then 0 else continued.variance end as variance,
        coalesce(continued.base_error, 0) ^ 2 as base_variance,
        -- In its base period a value has no error of its own, and is no surer for that.
        greatest(continued.standard_error / continued.index_raw, continued.base_error) as graded_error
    from {{ ref('int_index__continued') }} as continued
    inner join {{ ref('int_seasonal__applied_factors') }} as seasonal
        on
            continued.series_key = seasonal.series_key
            and continued.frequency = seasonal.frequency
            and continued.period = seasonal.period

)

select
    areas.area_level,
    areas.area_id,
    areas.area_name,
    areas.property_type,
    series.* exclude (variance, base_variance, graded_error, yearly_change_error) replace (
        coalesce(series.is_provisional, false) as is_provisional,
        coalesce(series.is_backcast, false) as is_backcast,
        coalesce(series.is_imputed, false) as is_imputed
    ),
    -- By the calendar, not by row: a change never spans a gap.
    index_raw / max(index_raw) over quarter_before - 1 as quarterly_change,
    index_sa / max(index_sa) over quarter_before - 1 as quarterly_change_sa,
    index_raw / max(index_raw) over year_before - 1 as yearly_change,
    -- The base's error cancels, but not that of a link made in between.
    coalesce(series.yearly_change_error, case
        when not is_legacy
            then (1 + yearly_change) * sqrt(
                series.variance + max(series.variance) over year_before
                + abs(base_variance - max(base_variance) over year_before)
            )
    end) as yearly_change_error,
    case
        when is_legacy then null
        when graded_error > {{ setting('reliability_fair_error') }} or imputed_share > 0.5 then 'poor'
        when graded_error > {{ setting('reliability_good_error') }} then 'fair'
        when own_share < {{ setting('reliability_own_share') }} then 'fair'
        else 'good'
    end as reliability
from series
inner join {{ ref('int_index__areas') }} as areas on series.series_key = areas.series_key
window
    same_series as (partition by series.series_key, series.frequency, series.base_period order by series.period),
    quarter_before as (same_series range between interval 3 months preceding and interval 3 months preceding),
    year_before as (same_series range between interval 12 months preceding and interval 12 months preceding)
