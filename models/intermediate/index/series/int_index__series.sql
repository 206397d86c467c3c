with series as (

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
    left join {{ ref('int_index__relative_errors') }} as errors
        on spliced.series_key = errors.series_key and spliced.period = errors.period

)

select
    areas.* replace (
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
