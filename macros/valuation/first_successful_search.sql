{#
    The comparables of each subject's first search that finds enough. A search is tried with the
    equipment, condition and floor filters, then without them, before the next one.
#}
{% macro first_successful_search(searches, pool) %}
    -- One row for each whole m² of the band, so that the join is on equal keys.
    with searches_by_m2 as (

        select *, unnest(generate_series(min_surface_m2, max_surface_m2)) as whole_m2
        from {{ searches }}

    ),

    matches as (

        select
            searches.subject_id,
            searches.strategy,
            searches.priority,
            searches.min_comparables,
            pool.source,
            pool.comparable_id,
            pool.comparable_date,
            pool.price,
            pool.price_per_m2,
            pool.surface_m2,
            pool.rooms,
            {{ distance_km('searches', 'pool') }} as distance_km,
            -- Each comparison is null, and passes, when either side says nothing.
            (
                list_has_all(pool.equipment, searches.equipment)
                and pool.condition = searches.condition
                and abs(pool.floor - searches.floor) <= {{ setting('floor_tolerance') }}
            ) is not false as passes_filters
        from searches_by_m2 as searches
        inner join {{ pool }} as pool
            on
                searches.place = pool.place
                and searches.property_type = pool.property_type
                and searches.whole_m2 = floor(pool.surface_m2)::bigint
                and searches.max_surface_m2 >= pool.surface_m2
                and searches.valuation_date >= pool.comparable_date
                and searches.valuation_date - searches.window_days < pool.comparable_date
        where
            (abs(pool.rooms - searches.rooms) <= searches.rooms_tolerance) is not false
            and (searches.radius_km is null or distance_km <= searches.radius_km)

    ),

    successes as (

        select
            subject_id,
            priority,
            count(*) filter (where passes_filters) < min_comparables as filters_relaxed
        from matches
        group by subject_id, priority, min_comparables
        having count(*) >= min_comparables
        qualify row_number() over (partition by subject_id order by priority) = 1

    )

    select
        matches.* exclude (priority, min_comparables, passes_filters),
        successes.filters_relaxed
    from matches
    inner join successes on matches.subject_id = successes.subject_id and matches.priority = successes.priority
    where matches.passes_filters or successes.filters_relaxed
{% endmacro %}
