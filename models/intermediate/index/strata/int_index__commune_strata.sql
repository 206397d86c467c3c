with pins as (

    select * from {{ ref('int_index__pinned_strata') }}
    where reason is null

),

kept as (

    select * from {{ ref('int_index__kept_places') }}
    where mart = 'strata'

),

-- The user's strata come first, then those of the previous build.
chosen as (

    select
        communes.* exclude (city_code, stratum_id),
        coalesce(own_pin.stratum_id, city_pin.stratum_id, kept.stratum_id, communes.stratum_id) as stratum_id,
        case when own_pin.stratum_id is null then city_pin.zone_id else own_pin.zone_id end as given_zone_id,
        kept.stratum_id as kept_stratum_id,
        kept.zone_id as kept_zone_id
    from {{ ref('int_index__default_strata') }} as communes
    left join pins as own_pin
        on communes.property_type = own_pin.property_type and communes.commune_code = own_pin.commune_code
    left join pins as city_pin
        on communes.property_type = city_pin.property_type and communes.city_code = city_pin.commune_code
    left join kept on communes.property_type = kept.property_type and communes.commune_code = kept.commune_code

)

select
    * exclude (given_zone_id, kept_stratum_id, kept_zone_id),
    coalesce(given_zone_id, case when stratum_id = kept_stratum_id then kept_zone_id end) as pinned_zone_id,
    coalesce(stratum_id != kept_stratum_id or given_zone_id != kept_zone_id, false) as departs_from_previous
from chosen
