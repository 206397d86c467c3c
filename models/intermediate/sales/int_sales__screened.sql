-- The ids are read three times. Kept in between, the whole rows would more than double the memory.
with candidates as not materialized ({{ candidate_sales() }}),

compared as not materialized (

    select candidates.* exclude (dwellings, page, former_parcel_id), copies.file_id is not null as is_copy
    from candidates
    left join {{ ref('int_sales__copies') }} as copies
        on candidates.file_id = copies.file_id and candidates.row_number = copies.row_number

),

addressed as not materialized ({{ with_address('compared', ref('int_addresses__evidence')) }}),

located as not materialized ({{ locate_homes('addressed') }}),

cleaned as not materialized ({{ blank_implausible_values('located') }}),

placed as not materialized ({{ with_address_point('cleaned') }}),

identified as (
    {{ identify_homes('placed', '
        is_copy, deed_reason is not null, property_type, date, price, department_code, surface_m2,
        commune_code, parcel_id, lot_number
    ') }}
)

select
    unique_id as sale_id,
    * exclude (
        unique_id, deed_reason, is_copy, is_duplicate, is_malformed, invalid_fields, date_order, given_department
    ),
    coalesce(
        deed_reason,
        {{ home_exclusion_reason() }},
        case when is_copy or is_duplicate then 'duplicate' end,
        {{ price_exclusion_reason() }}
    ) as reason
from identified
