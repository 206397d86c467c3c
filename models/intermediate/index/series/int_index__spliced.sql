-- A period in which nothing at all was sold is not published.
with own as (

    select *, {{ track('period') }} as track
    from {{ ref('int_index__chained') }}
    where months_of_data is not null

),

legacy as (

    select series.series_key, legacy.period, legacy.is_monthly, legacy.is_provisional, legacy.index_raw as level
    from {{ ref('int_index__legacy_values') }} as legacy
    inner join {{ ref('int_index__areas') }} as series
        on
            legacy.area_level = series.area_level
            and legacy.area_id = series.area_id
            and legacy.property_type = series.property_type
    where legacy.reason is null and (legacy.period <= {{ quarter_end(setting('legacy_until')) }}) is not false

),

overlap as (

    select
        own.series_key,
        own.period,
        own.track,
        legacy.is_monthly,
        own.is_provisional or legacy.is_provisional as is_provisional,
        legacy.level / own.level as scale
    from own
    inner join legacy on own.series_key = legacy.series_key and own.period = legacy.period

),

-- The two series join at their last common quarter, a settled one if there is any.
junctions as (

    select
        series_key,
        arg_max(period, (not is_provisional, period)) as junction,
        arg_min(scale, period) as first_scale,
        bool_or(is_monthly) as is_monthly
    from overlap
    where track = 0
    group by series_key

),

scales as (

    select overlap.*
    from overlap
    inner join junctions on overlap.series_key = junctions.series_key and overlap.period <= junctions.junction

),

quarters as (

    select * from scales
    where track = 0

),

-- Each of our values is chained on the last common period before it, of its own track if the legacy
-- series is monthly. A junction that moves on as sales arrive so leaves earlier values as they were.
rescaled as (

    select
        own.* replace (own.level * coalesce(same_track.scale, quarters.scale, junctions.first_scale, 1) as level),
        junctions.junction,
        false as is_legacy,
        coalesce(own.period = same_track.period, false) as is_superseded,
        own.track = 0 and not is_superseded as is_in_quarterly,
        own.is_within_data and not (is_superseded and junctions.is_monthly) as is_in_monthly
    from own
    left join junctions on own.series_key = junctions.series_key
    asof left join scales as same_track
        on own.series_key = same_track.series_key and own.track = same_track.track and own.period >= same_track.period
    asof left join quarters on own.series_key = quarters.series_key and own.period >= quarters.period

),

resumptions as (

    select series_key, min(period) as period
    from rescaled
    where period > junction and is_in_quarterly
    group by series_key

),

-- The legacy series runs to the junction, and on until our own resumes.
inherited as (

    select
        legacy.* exclude (is_monthly),
        junctions.junction,
        true as is_legacy,
        {{ track('legacy.period') }} = 0 as is_in_quarterly,
        junctions.is_monthly as is_in_monthly
    from legacy
    inner join junctions on legacy.series_key = junctions.series_key
    left join resumptions on legacy.series_key = resumptions.series_key
    left join own on legacy.series_key = own.series_key and legacy.period = own.period
    where legacy.period <= junctions.junction or (legacy.period < resumptions.period and own.period is null)

),

both_sources as (

    select * exclude (track, is_superseded, is_within_data) from rescaled
    union all by name
    select * from inherited

)

select 'quarterly' as frequency, * exclude (is_in_quarterly, is_in_monthly) from both_sources
where is_in_quarterly
union all
select 'monthly' as frequency, * exclude (is_in_quarterly, is_in_monthly) from both_sources
where is_in_monthly
