with located as ({{ locate_homes(ref('stg_subjects')) }}),

cleaned as ({{ blank_implausible_values('located') }}),

described as ({{ fill_from_adverts('cleaned') }}),

identified as ({{ identify_homes('described', 'file_id, row_number') }}),

-- A price that overlooked what the user wrote would pass for the right one.
checked as (

    select
        *,
        regexp_extract(invalid_fields, 'date|rooms|floor|condition|radius_km|parking_spaces|has_\w+')
            as invalid_feature,
        case when radius_km > 0 and latitude is null then 'radius_km' end as unused_radius
    from identified

)

select
    unique_id as subject_id,
    * exclude (
        unique_id, is_duplicate, is_malformed, date_order,
        invalid_fields, invalid_feature, ignored_fields, unused_radius
    ),
    nullif(concat_ws(', ', checked.ignored_fields, unused_radius), '') as ignored_fields,
    coalesce(
        {{ home_exclusion_reason() }},
        case
            when invalid_feature != '' then 'invalid_' || invalid_feature
            when surface_m2 not between 1 and 10000 then 'implausible_surface'
            when radius_km <= 0 then 'invalid_radius_km'
        end
    ) as reason
from checked
