with located as ({{ locate_homes(ref('stg_listings')) }}),

cleaned as ({{ blank_implausible_values('located') }}),

identified as ({{ identify_homes('cleaned', 'property_type, date, price, department_code, surface_m2') }})

select
    unique_id as listing_id,
    * exclude (unique_id, is_duplicate, is_malformed, invalid_fields, date_order),
    coalesce(
        {{ home_exclusion_reason() }},
        {{ price_exclusion_reason() }},
        case when is_duplicate then 'duplicate' end
    ) as reason
from identified
