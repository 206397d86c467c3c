with levels as (

    select * from {{ ref('int_evidence__levels') }}
    where held_out_fold is null

),

-- On the mean of the first four quarters that all of a series' methods share.
base_periods as (

    select series_key, period
    from levels
    group by series_key, period
    qualify
        row_number() over (partition by series_key order by count(*) desc, period asc) <= 4
        and count(*) = max(count(*)) over (partition by series_key)

),

bases as (

    select levels.series_key, levels.method, {{ stable_avg('exp(levels.log_level)') }} as base_level
    from levels
    semi join base_periods on levels.series_key = base_periods.series_key and levels.period = base_periods.period
    group by all

)

select
    series.area_level,
    series.area_id,
    series.area_name,
    series.property_type,
    levels.method,
    date_trunc('quarter', levels.period)::date as period,
    100 * exp(levels.log_level) / bases.base_level as index_value
from levels
inner join bases on levels.series_key = bases.series_key and levels.method = bases.method
inner join {{ ref('int_index__areas') }} as series on levels.series_key = series.series_key
