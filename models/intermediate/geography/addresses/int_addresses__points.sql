with address_rows as (

    select
        {{ label_key(is_ban=false) }} as label_key,
        street_number,
        street_suffix,
        postal_code,
        latitude,
        longitude,
        case when strlen(parcel_id) = 14 then parcel_id end as parcel_id,
        coalesce(premises_type in ('apartment', 'house'), false) as is_dwelling
    from {{ ref('stg_dvf') }}
    where street_name is not null
    union all by name
    select
        {{ label_key(is_ban=true) }} as label_key,
        street_number,
        street_suffix,
        postal_code,
        latitude,
        longitude,
        true as is_dwelling
    from {{ ref('stg_addresses') }}

),

on_streets as (

    select
        address_rows.* exclude (label_key, street_suffix, latitude, longitude),
        streets.street_id,
        streets.town_code,
        streets.commune_code,
        streets.is_ban,
        if(street_number is null or street_suffix is null, '', {{ short_suffix('street_suffix') }}) as suffix,
        case when {{ is_in_france() }} then latitude end as north,
        case when north is not null then longitude end as east
    from address_rows
    inner join {{ ref('int_addresses__streets') }} as streets on address_rows.label_key = streets.label_key
    where north is not null or not streets.is_ban

),

-- A garage or a field may bear the number of a home, and lie further off.
points as (

    select
        town_code,
        street_id,
        street_number,
        suffix,
        postal_code,
        {% for bound in ['min', 'max'] %}
            {% for column in ['north', 'east', 'parcel_id'] %}
                coalesce({{ bound }}(if(is_dwelling, {{ column }}, null)), {{ bound }}({{ column }}))
                    as {{ bound }}_{{ column }},
            {% endfor %}
        {% endfor %}
        min(commune_code) as commune_code
    from on_streets
    group by town_code, street_id, street_number, suffix, postal_code

)

select
    town_code,
    street_id,
    street_number,
    suffix as street_suffix,
    postal_code,
    commune_code,
    (min_north + max_north) / 2 as latitude,
    (min_east + max_east) / 2 as longitude,
    55600 * sqrt((max_north - min_north) ^ 2 + ((max_east - min_east) * cos(radians(min_north))) ^ 2) as spread_m,
    case when street_number is not null and min_parcel_id = max_parcel_id then min_parcel_id end as parcel_id,
    case when left(min_parcel_id, 10) = left(max_parcel_id, 10) then left(min_parcel_id, 10) end as section
from points
order by town_code
