{#
    Each search beside each comparable that it finds. They meet on one equal key, a cell: a place, a
    type, a band of area 10% wide and a span of 91 days. A search covers a few cells, all in its own
    département even where its postcode crosses the border.
#}
{% macro search_matches(searches) %}
    with by_band as (

        select *, unnest(generate_series({{ band('min_surface_m2') }}, {{ band('max_surface_m2') }})) as band
        from (select *, unnest(places) as place from {{ searches }})

    ),

    cells as (

        select
            *,
            hash(
                department_code, place, property_type, band,
                unnest(generate_series({{ span('first_date') }}, {{ span('last_date') }}))
            ) as cell
        from by_band

    )

    select
        searches.search_key,
        pool.*,
        -- Each comparison is null, and passes, when either side says nothing.
        (
            list_has_all(pool.equipment, searches.equipment)
            and pool.condition = searches.condition
            and abs(pool.floor - searches.floor) <= {{ setting('floor_tolerance') }}
        ) is not false as passes_filters,
        searches.filters_relaxed
    from cells as searches
    inner join (
        select
            *,
            hash(
                department_code, unnest({{ comparable_places() }}), property_type, {{ band('surface_m2') }},
                {{ span('comparable_date') }}
            ) as cell
        from {{ ref('int_valuation__pool') }}
        where
            {{ in_departments_of(searches) }}
            and comparable_date between (select min(first_date) from {{ searches }}) and (select max(last_date) from {{ searches }})
    ) as pool on searches.cell = pool.cell
    where
        pool.surface_m2 between searches.min_surface_m2 and searches.max_surface_m2
        and pool.comparable_date between searches.first_date and searches.last_date
        and (abs(pool.rooms - searches.rooms) <= searches.rooms_tolerance) is not false
        and case when searches.radius_km is null then true else {{ distance_km('searches', 'pool') }} <= searches.radius_km end
{% endmacro %}


{# The sales are stored by département, so the others are not read: that takes a third off `arpent value` on France. #}
{% macro in_departments_of(homes) -%}
    department_code in (select homes.department_code from {{ homes }} as homes)
{%- endmacro %}


{% macro band(surface) -%}
    floor(10 * ln(greatest({{ surface }}, 1)))::bigint
{%- endmacro %}


{% macro span(date) -%}
    ({{ date }} - date '0001-01-01') // 91
{%- endmacro %}


{# The postcode decides. Where either side has none, the commune stands in for it. #}
{% macro searched_places() -%}
    case
        when scope = 'department' then [hash('department', department_code)]
        when postal_code is null then [hash('commune', coalesce(commune_code, ''))]
        else [hash('postcode', {{ search_postal_code() }}), hash('no postcode', coalesce(commune_code, ''))]
    end
{%- endmacro %}


{% macro comparable_places() -%}
    [
        hash('department', department_code),
        hash('commune', commune_code),
        if(postal_code is null, hash('no postcode', commune_code), hash('postcode', {{ search_postal_code() }}))
    ]
{%- endmacro %}


{# Of these subjects' searches, each subject's first that finds enough: with the filters, or else without. #}
{% macro first_successful_search(subject_searches) %}
    with distinct_searches as (

        select distinct on (search_key) *, null as filters_relaxed from {{ subject_searches }}

    ),

    counts as (

        select search_key, count(*) as found, count_if(passes_filters) as found_with_filters
        from ({{ search_matches('distinct_searches') }})
        group by search_key

    ),

    successes as (

        select searches.*, counts.found_with_filters < greatest(searches.min_comparables, 1) as filters_relaxed
        from {{ subject_searches }} as searches
        inner join counts on searches.search_key = counts.search_key and searches.min_comparables <= counts.found

    )

    select * from successes
    where (subject_id, priority) in (select (subject_id, min(priority)) from successes group by subject_id)
{% endmacro %}
