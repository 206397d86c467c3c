with own as (

    select chained.*, periods.* exclude (period)
    from {{ ref('int_index__chained') }} as chained
    inner join {{ ref('int_index__periods') }} as periods on chained.period = periods.period

),

legacy as (

    select series.series_key, legacy.period, legacy.is_monthly, legacy.index_raw as level
    from {{ ref('int_index__legacy_values') }} as legacy
    inner join {{ ref('int_index__areas') }} as series
        on
            legacy.area_level = series.area_level
            and legacy.area_id = series.area_id
            and legacy.property_type = series.property_type
    where legacy.reason is null and (legacy.period <= {{ quarter_end(setting('legacy_until')) }}) is not false

),

overlap as (

    select own.series_key, own.period, own.is_provisional, legacy.is_monthly, legacy.level / own.level as scale
    from own
    inner join legacy on own.series_key = legacy.series_key and own.period = legacy.period

),

-- The two series join at their last common quarter, a settled one if there is any.
junctions as (

    select series_key, period as junction, is_monthly, scale
    from overlap
    where {{ track('period') }} = 0
    qualify row_number() over (partition by series_key order by is_provisional asc, period desc) = 1

),

-- A monthly legacy series has a base for each track: the junction and the two months before it.
rescaled as (

    select
        own.* replace (own.level * coalesce(track_base.scale, junctions.scale, 1) as level),
        junctions.junction,
        false as is_legacy,
        coalesce(own.period <= junctions.junction, false) as is_superseded,
        {{ track('own.period') }} = 0 and not is_superseded as is_in_quarterly,
        own.is_within_data and not (is_superseded and junctions.is_monthly) as is_in_monthly
    from own
    left join junctions on own.series_key = junctions.series_key
    left join overlap as track_base
        on
            own.series_key = track_base.series_key
            and {{ track('own.period') }} = {{ track('track_base.period') }}
            and date_diff('month', track_base.period, junctions.junction) between 0 and 2

),

inherited as (

    select
        legacy.series_key,
        legacy.period,
        legacy.level,
        junctions.junction,
        true as is_legacy,
        {{ track('legacy.period') }} = 0 as is_in_quarterly,
        junctions.is_monthly as is_in_monthly
    from legacy
    inner join junctions on legacy.series_key = junctions.series_key and legacy.period <= junctions.junction

),

both_sources as (

    select * exclude (is_superseded, is_within_data) from rescaled
    union all by name
    select * from inherited

)

select 'quarterly' as frequency, * exclude (is_in_quarterly, is_in_monthly) from both_sources
where is_in_quarterly
union all
select 'monthly' as frequency, * exclude (is_in_quarterly, is_in_monthly) from both_sources
where is_in_monthly
