with located as ({{ locate_homes(ref('stg_subjects')) }}),

cleaned as ({{ blank_implausible_values('located') }}),

identified as ({{ identify_homes('cleaned', 'file_id, row_number') }})

select
    unique_id as subject_id,
    * exclude (unique_id, is_duplicate, is_malformed, invalid_fields, date_order),
    coalesce(
        {{ home_exclusion_reason() }},
        case
            -- A price that overlooked what the user wrote would pass for the right one.
            when invalid_fields is not null then 'invalid_' || split_part(invalid_fields, ', ', 1)
            when surface_m2 not between 1 and 10000 then 'implausible_surface'
            when radius_km <= 0 then 'invalid_radius_km'
        end
    ) as reason
from identified
