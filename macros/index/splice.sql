{#
    Continues the series of `earlier` with those of `later`, on the earlier base. Both have series_key,
    frequency (`quarterly` or `monthly`), period (its last month), level and is_provisional, and their other
    columns pass through. It adds `is_earlier` and `junction`, the quarter on which the two are joined.

    With `keep_all`, every earlier value stands. Otherwise they stand up to the junction, and on until the
    later series resumes. A later series that shares no quarter with the earlier one keeps its own base.
#}
{% macro splice(earlier, later, keep_all=false) %}
    with overlap as (

        select
            series_key,
            frequency,
            period,
            not {{ keep_all }} and (later.is_provisional or earlier.is_provisional) as is_unsettled,
            earlier.level / later.level as scale
        from {{ later }} as later
        inner join {{ earlier }} as earlier using (series_key, frequency, period)

    ),

    -- The two series join at their last common quarter, a settled one if there is any.
    junctions as (

        select series_key, arg_max(period, (not is_unsettled, period)) as junction, arg_min(scale, period) as first_scale
        from overlap
        where frequency = 'quarterly'
        group by series_key

    ),

    resumptions as (

        select series_key, min(later.period) as period
        from {{ later }} as later
        inner join junctions using (series_key)
        where later.period > junctions.junction and later.frequency = 'quarterly'
        group by series_key

    ),

    standing as (

        select earlier.*, junctions.junction, true as is_earlier
        from {{ earlier }} as earlier
        left join junctions using (series_key)
        left join resumptions using (series_key)
        left join overlap
            on
                earlier.series_key = overlap.series_key
                and earlier.frequency = overlap.frequency
                and earlier.period = overlap.period
        where
            {{ keep_all }}
            or earlier.period <= junctions.junction
            or (earlier.period < resumptions.period and overlap.period is null)

    ),

    scales as (

        select *, {{ track('period') }} as track
        from overlap
        semi join junctions using (series_key)
        semi join standing using (series_key, frequency, period)

    ),

    remaining as (

        select *, {{ track('period') }} as track from {{ later }}
        anti join standing using (series_key, frequency, period)

    )

    select * from standing
    union all by name
    -- Each later value is chained on the last common period before it, of its own track if there is one.
    -- A junction that moves on as sales arrive so leaves earlier values as they were.
    select
        remaining.* exclude (track)
        replace (remaining.level * coalesce(same_track.scale, quarters.scale, junctions.first_scale, 1) as level),
        junctions.junction,
        false as is_earlier
    from remaining
    left join junctions on remaining.series_key = junctions.series_key
    asof left join scales as same_track
        on
            remaining.series_key = same_track.series_key
            and remaining.frequency = same_track.frequency
            and remaining.track = same_track.track
            and remaining.period >= same_track.period
    asof left join (from scales where frequency = 'quarterly') as quarters
        on remaining.series_key = quarters.series_key and remaining.period >= quarters.period
{% endmacro %}
