{%- set optional = [
    'construction_period', 'bathrooms', 'parking_spaces', 'condition', 'floor', 'levels', 'cellar',
    'terrace_or_balcony', 'energy_label',
] -%}

-- Where all of a commune's sales have one point, it is the commune's and not a building's.
with mapped_communes as (

    select commune_code from {{ ref('int_index__sales') }}
    group by commune_code
    having min(latitude) < max(latitude)

),

sales as (

    select
        sales.*,
        sales.property_type = 'apartment' as is_flat,
        sales.surface_m2 / sales.rooms as m2_per_room,
        sales.parcel_id is not null or (is_flat and sales.commune_code in (from mapped_communes)) as has_building,
        zones.stratum_key,
        zones.zone_number,
        distances.distance_km as km_to_city,
        distances.is_in_ile_de_france,
        outlying.commune_code as outlying_commune
    from {{ ref('int_index__sales') }} as sales
    inner join {{ ref('int_index__zones') }} as zones
        on
            sales.property_type = zones.property_type
            and sales.commune_code = zones.commune_code
            and sales.neighbourhood = zones.neighbourhood
    left join {{ ref('int_index__distances') }} as distances on sales.commune_code = distances.commune_code
    left join {{ ref('int_index__outlying_communes') }} as outlying
        on sales.property_type = outlying.property_type and sales.commune_code = outlying.commune_code

),

classified as (

    select
        sale_id,
        stratum_key,
        zone_number,
        department_code,
        commune_code,
        month,
        hash(commune_code, coalesce(case when has_building then {{ building() }} end, sale_id)) as building_key,
        -- Flats are modelled by the m², houses whole.
        case when is_flat then surface_m2 else 1 end as priced_units,
        ln(price / priced_units) as log_price,
        case
            when construction_year is null then 'not_stated'
            when construction_year <= 1913 then 'to_1913'
            when construction_year <= 1947 then '1914_1947'
            when construction_year <= 1969 then '1948_1969'
            when construction_year <= 1980 then '1970_1980'
            when construction_year <= 1991 then '1981_1991'
            when not is_flat then 'from_1992'
            when construction_year <= 2000 then '1992_2000'
            else 'from_2001'
        end as construction_period,
        {{ count_class('sales.bathrooms', 2) }} as bathrooms,
        {{ count_class('coalesce(sales.parking_spaces, has_parking::integer)', 2) }} as parking_spaces,
        case
            when sales.condition in ('new', 'renovated') then 'good'
            else coalesce(sales.condition, 'not_stated')
        end as condition,
        case
            when not is_flat then null
            when sales.floor is null then 'not_stated'
            when sales.floor <= 3 then greatest(sales.floor, 0)::varchar
            else '4_plus_elevator_' || {{ yes_no_class('has_elevator') }}
        end as floor,
        case when not is_flat then {{ count_class('sales.levels', 2) }} end as levels,
        {{ yes_no_class('has_cellar') }} as cellar,
        case when is_flat then {{ yes_no_class('greatest(has_terrace, has_balcony)') }} end as terrace_or_balcony,
        case
            when not is_flat then null
            when rooms is null then 'not_stated'
            -- The bounds of the middle class, in m² a room, for one room to five or more.
            when m2_per_room < [20, 17, 18, 17, 16][least(rooms, 5)] then {{ count_class('rooms', 5) }} || '_small'
            when m2_per_room > [30, 24, 23, 21, 22][least(rooms, 5)] then {{ count_class('rooms', 5) }} || '_large'
            else {{ count_class('rooms', 5) }} || '_medium'
        end as rooms_size,
        case
            when sales.energy_label in ('A', 'B') then 'A_B'
            when sales.energy_label in ('F', 'G') then 'F_G'
            else coalesce(sales.energy_label, 'not_stated')
        end as energy_label,
        'zone_' || zone_number || '_rooms_' || case
            when is_flat then {{ count_class('rooms', 5) }}
            when rooms < 4 then 'to_3'
            else {{ count_class('rooms', 7) }}
        end as zone_rooms,
        {{ count_class('sales.outbuildings', 2) }} as outbuildings,
        nullif(zone_number, 1)::varchar as zone,
        outlying_commune as commune,
        ln(surface_m2 / case when is_flat then 60 else 100 end) as log_surface,
        case when not is_flat and land_m2 > 0 then ln(land_m2 / 610) end as log_land,
        case when not is_flat and log_land is null then 'none' end as land,
        km_to_city - case when not is_in_ile_de_france then 0 when is_flat then 15 else 27 end as distance_km,
        case when km_to_city is null then 'not_stated' end as distance
    from sales

),

-- DVF gives none of these. A class that every sale has can enter no fit, and is dropped for speed.
given as (

    select
        count(construction_year) > 0 as construction_period,
        count(bathrooms) > 0 as bathrooms,
        count(has_parking) + count(parking_spaces) > 0 as parking_spaces,
        count(condition) > 0 as condition,
        count(floor) > 0 as floor,
        count(levels) > 0 as levels,
        count(has_cellar) > 0 as cellar,
        count(has_terrace) + count(has_balcony) > 0 as terrace_or_balcony,
        count(energy_label) > 0 as energy_label
    from {{ ref('int_index__sales') }}

)

select
    classified.* replace (
        {% for name in optional %}
            case when given.{{ name }} then classified.{{ name }} end as {{ name }}{{ ',' if not loop.last }}
        {% endfor %}
    )
from classified
cross join given
