with levels as (

    select * from {{ ref('int_index__variances') }}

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
        levels.variance,
        {{ stable_sum('anchors.share ^ 2 * anchors.variance') }} as base_variance,
        sqrt(greatest(0, levels.variance + base_variance - 2 * sum(
            anchors.share * sqrt(levels.variance * anchors.variance)
            * greatest(0, 3 - abs(date_diff('month', levels.period, anchors.period))) / 3
            order by anchors.period
        ))) as relative_error
    from levels
    inner join anchors on levels.series_key = anchors.series_key
    group by levels.series_key, levels.period, levels.variance

)

select
    spliced.* exclude (junction) replace (100 * spliced.level / bases.base_level as level),
    bases.base_period,
    errors.variance,
    errors.relative_error,
    sqrt(errors.base_variance) as base_error,
    areas.population_coverage,
    areas.is_partial or (areas.area_level != 'stratum' and coalesce(spliced.imputed_share, 0) > 0.5) as is_partial
from {{ ref('int_index__spliced') }} as spliced
inner join {{ ref('int_index__bases') }} as bases on spliced.series_key = bases.series_key
inner join {{ ref('int_index__areas') }} as areas on spliced.series_key = areas.series_key
left join errors on spliced.series_key = errors.series_key and spliced.period = errors.period
