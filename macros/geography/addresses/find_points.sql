{# Half the diagonal of the box around a group's points, in metres. #}
{% macro box_radius_m(latitude='latitude', longitude='longitude') -%}
    55600 * sqrt(
        (max({{ latitude }}) - min({{ latitude }})) ^ 2
        + ((max({{ longitude }}) - min({{ longitude }})) * cos(radians(min({{ latitude }})))) ^ 2
    )
{%- endmacro %}


{#
    Where each address would be on each of its `streets`: at its number, else between its neighbours, else at the
    nearest one, else in the middle of the street. docs/addresses.md compares `error_m` with the true distances.
#}
{% macro find_points(addresses, streets) %}
    with asked as materialized (

        select streets.*, addresses.street_number, addresses.street_suffix, addresses.postal_code
        from {{ streets }} as streets
        inner join {{ addresses }} as addresses on streets.address_key = addresses.address_key

    ),

    -- The table is in the order of the towns, so the first condition skips most of it.
    points as materialized (

        select * from {{ known_points() }}
        where town_code in (select town_code from asked) and street_id in (select street_id from asked)
        qualify latitude is not null or count(latitude) over (partition by street_id) = 0

    ),

    exact as materialized (

        select distinct
            asked.address_key, asked.is_ban, asked.name_key, points.* exclude (street_number, street_suffix),
            points.postal_code = asked.postal_code as has_postal_code
        from asked
        inner join points using (street_id, street_number, street_suffix)
        where points.latitude is not null or points.section is not null

    ),

    inexact as materialized (select * from asked anti join exact using (address_key, street_id)),

    numbers as materialized (

        select * from points
        where street_number is not null and street_id in (select street_id from inexact)
        qualify row_number() over (partition by street_id, street_number order by street_suffix, postal_code) = 1

    ),

    neighbours as (

        select
            street_id,
            wanted,
            max(if(gap <= 0 and gap % 2 = 0, gap, null)) as side_below,
            min(if(gap >= 0 and gap % 2 = 0, gap, null)) as side_above,
            arg_max(commune_code, if(gap <= 0 and gap % 2 = 0, gap, null)) as commune_below,
            arg_min(commune_code, if(gap >= 0 and gap % 2 = 0, gap, null)) as commune_above,
            max(if(gap <= 0, gap, null)) as any_below,
            min(if(gap >= 0, gap, null)) as any_above,
            -- Those on the same side of the street, unless they are much further.
            coalesce(side_above - side_below <= 3 * (any_above - any_below) + 12, false) as is_same_side,
            wanted + if(is_same_side, side_below, coalesce(any_below, any_above)) as number_below,
            wanted + if(is_same_side, side_above, coalesce(any_above, any_below)) as number_above,
            coalesce(2 * {{ box_radius_m() }} / nullif(max(gap) - min(gap), 0), 8) as metres_a_number
        from (
            select numbers.*, homes.street_number as wanted, numbers.street_number - homes.street_number as gap
            from (select distinct street_id, street_number from inexact where street_number is not null) as homes
            inner join numbers on homes.street_id = numbers.street_id
        )
        group by street_id, wanted

    ),

    between_neighbours as (

        select
            neighbours.street_id,
            wanted,
            coalesce((wanted - number_below) / nullif(number_above - number_below, 0), 0) as share,
            if(share <= 0.5, below.commune_code, above.commune_code) as commune_code,
            -- The two sides of a street may be in two arrondissements.
            case when (commune_below = commune_above) is not false then coalesce(commune_below, commune_above) end
                as side_commune_code,
            if(share <= 0.5, below.postal_code, above.postal_code) as postal_code,
            if(share <= 0.5, below.section, above.section) as section,
            below.latitude + share * (above.latitude - below.latitude) as latitude,
            below.longitude + share * (above.longitude - below.longitude) as longitude,
            if(is_same_side, 15, 30) + greatest(below.spread_m, above.spread_m) + case
                when number_below = number_above then abs(wanted - number_below) * least(metres_a_number, 15)
                else 500 * {{ distance_km('below', 'above') }} * share * (1 - share)
            end as error_m
        from neighbours
        inner join numbers as below on neighbours.street_id = below.street_id and number_below = below.street_number
        inner join numbers as above on neighbours.street_id = above.street_id and number_above = above.street_number

    ),

    -- In Paris, Lyon and Marseille a street may run through several arrondissements.
    middles as (

        select
            street_id,
            commune_code,
            list(distinct postal_code) as postal_codes,
            case when min(postal_code) = max(postal_code) then min(postal_code) end as postal_code,
            case when min(section) = max(section) then min(section) end as section,
            {{ exact_mean('latitude') }} as latitude,
            {{ exact_mean('longitude') }} as longitude,
            -- A few known points show only a part of the street.
            0.6 * ({{ box_radius_m() }} + max(spread_m)) + 20 + 150 / count(*) as error_m
        from points
        where street_id in (select street_id from inexact)
        group by street_id, commune_code

    )

    select * exclude (spread_m), true as is_exact, true as is_commune_sure, spread_m as error_m from exact
    union all by name
    select distinct
        inexact.address_key,
        inexact.street_id,
        inexact.town_code,
        inexact.is_ban,
        inexact.name_key,
        false as is_exact,
        coalesce(near.side_commune_code = near.commune_code, false) as is_commune_sure,
        list_contains(middles.postal_codes, inexact.postal_code) as has_postal_code,
        {%- for column in ['commune_code', 'postal_code', 'section', 'latitude', 'longitude', 'error_m'] %}
        if(near.street_id is null, middles.{{ column }}, near.{{ column }}) as {{ column }}{{ ',' if not loop.last }}
        {%- endfor %}
    from inexact
    inner join middles on inexact.street_id = middles.street_id and inexact.commune_code = middles.commune_code
    -- A number far beyond the known ones says nothing.
    left join between_neighbours as near
        on
            inexact.street_id = near.street_id and inexact.street_number = near.wanted
            and (near.error_m > 200 + 2 * middles.error_m) is not true
{% endmacro %}
