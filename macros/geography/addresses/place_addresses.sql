{#
    One row per row of `addresses`, with its commune and its point, or the reason why it has none. `addresses` has
    `address_key`, `address`, `commune_name`, `commune_number`, `given_department`, `postal_code` and `commune_code`.
#}
{% macro place_addresses(addresses) %}
    with parsed as materialized ({{ read_addresses(read_commune_codes(addresses)) }}),

    in_towns as materialized ({{ find_towns('parsed') }}),

    on_streets as materialized ({{ find_streets('in_towns') }}),

    points as ({{ find_points('in_towns', 'on_streets') }}),

    -- A postcode tells two streets of a name apart. So does the number, but only the BAN knows which ones are absent.
    likeliest as materialized (

        select * from points
        qualify rank() over (
            partition by address_key, is_ban order by has_postal_code is true desc, is_ban and is_exact desc
        ) = 1

    ),

    -- A street whose code has changed is still one street, and its two points are close.
    doubts as (

        select
            address_key,
            is_ban,
            case when not bool_or(is_exact) then {{ box_radius_m() }} else 0 end as scatter_m,
            min(name_key) != max(name_key) or case
                when max(if(is_exact, error_m, 0)) > 500 then true
                when min(street_id) = max(street_id) and not bool_or(is_exact) then false
                when count(latitude) < count(*) then min(street_id) != max(street_id)
                else {{ box_radius_m() }} > 150 + least(max(error_m), 300)
            end as is_ambiguous
        from likeliest
        group by address_key, is_ban

    ),

    by_source as materialized (

        select likeliest.* replace (error_m + scatter_m as error_m), doubts.is_ambiguous
        from likeliest
        inner join doubts using (address_key, is_ban)
        qualify row_number() over (
            partition by address_key, is_ban
            order by latitude is null, is_exact desc, error_m, latitude, longitude, commune_code, postal_code, section
        ) = 1

    ),

    best as materialized (

        select * from by_source
        qualify row_number() over (
            partition by address_key
            order by
                is_ban and (is_exact or is_ambiguous) desc, is_ambiguous, latitude is null, is_exact desc, is_ban desc
        ) = 1

    ),

    placed as (

        select
            list_has_any(in_towns.commune_codes, [best.commune_code, best.town_code]) as is_in_town,
            -- The number is further along the street, in another arrondissement.
            not is_in_town and best.is_commune_sure as is_elsewhere,
            1000 * {{ distance_km('best', 'in_dvf') }} as apart_m,
            case when coalesce(apart_m, 0) < 200 then in_dvf.parcel_id end as known_parcel_id,
            -- The BAN marks the gate. On a large parcel, the homes lie between it and the centre that DVF gives.
            if(best.is_exact and known_parcel_id is not null and apart_m between 40 and 100, 0.5, 0) as inward,
            best.* replace (
                best.latitude + inward * coalesce(in_dvf.latitude - best.latitude, 0) as latitude,
                best.longitude + inward * coalesce(in_dvf.longitude - best.longitude, 0) as longitude
            )
        from best
        inner join in_towns on best.address_key = in_towns.address_key
        left join by_source as in_dvf
            on best.address_key = in_dvf.address_key and not in_dvf.is_ban and not in_dvf.is_ambiguous
        where not best.is_ambiguous and not (is_elsewhere and in_towns.is_arrondissement_given)

    )

    select
        in_towns.address_key,
        case
            when in_towns.town_problem is not null then in_towns.town_problem
            when placed.address_key is not null or in_towns.streets = [] then null
            when best.is_ambiguous then 'street_ambiguous'
            when in_towns.needs_street then 'no_town'
            else 'street_not_found'
        end as address_problem,
        case
            when address_problem = 'no_town' then null
            when placed.is_in_town or placed.is_elsewhere then placed.commune_code
            else in_towns.commune_code
        end as commune_code,
        case
            when placed.is_elsewhere then placed.postal_code
            else coalesce(in_towns.postal_code, case when placed.is_in_town then placed.postal_code end)
        end as postal_code,
        case
            when placed.is_elsewhere then coalesce(in_towns.postal_code, in_towns.town_postal_code)
            else in_towns.belied_postal_code
        end as belied_postal_code,
        case
            when placed.is_exact then 'number'
            when placed.latitude is not null or placed.section is not null then 'street'
        end as address_match,
        round(placed.latitude, 6) as latitude,
        round(placed.longitude, 6) as longitude,
        case when placed.latitude is not null then round(placed.error_m) end as location_error_m,
        -- Where the sales have no coordinates, their section still places a home. No parcel bears the number 0.
        coalesce(placed.known_parcel_id, case when placed.latitude is null then placed.section || '0000' end)
            as parcel_id
    from in_towns
    left join best on in_towns.address_key = best.address_key
    left join placed on in_towns.address_key = placed.address_key
{% endmacro %}
