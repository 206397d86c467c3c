{# The homes with the commune and the postcode of their address, and what else `place_addresses` found of it. #}
{% macro with_address(homes, addresses) %}
    select
        homes.* exclude (address_key) replace (
            coalesce(addresses.commune_code, homes.commune_code) as commune_code,
            case
                when addresses.belied_postal_code is not null then addresses.postal_code
                else coalesce(homes.postal_code, addresses.postal_code)
            end as postal_code
        ),
        addresses.belied_postal_code,
        addresses.address_problem,
        addresses.address_match,
        addresses.latitude as address_latitude,
        addresses.longitude as address_longitude,
        addresses.location_error_m,
        addresses.parcel_id as address_parcel_id
    from {{ homes }} as homes
    left join {{ addresses }} as addresses on homes.address_key = addresses.address_key
{% endmacro %}


{#
    Sales or adverts of `with_address`, at the point of their address if they have none. As evidence of prices, they
    take no point that may be streets away.
#}
{% macro with_address_point(homes) %}
    {%- set is_close = 'location_error_m <= ' ~ setting('max_address_error_m') %}
    select
        * exclude (
            belied_postal_code, address_match, address_latitude, address_longitude, location_error_m, address_parcel_id
        ) replace (
            coalesce(latitude, case when {{ is_close }} then address_latitude end) as latitude,
            coalesce(longitude, case when {{ is_close }} then address_longitude end) as longitude,
            case when latitude is null or department_code is null then address_problem end as address_problem
        )
    from {{ homes }}
{% endmacro %}
