with candidates as (

    select * from {{ ref('int_sales__deeds') }}
    union all by name
    select *, id as dwelling_id, 1::bigint as row_count from {{ ref('stg_own_sales') }}

),

located as ({{ locate_homes('candidates') }}),

cleaned as ({{ blank_implausible_values('located') }}),

identified as (
    {{ identify_homes('cleaned', 'deed_reason is not null, property_type, date, price, department_code, surface_m2') }}
)

select
    unique_id as sale_id,
    * exclude (unique_id, deed_reason, is_duplicate, is_malformed, invalid_fields, date_order),
    coalesce(
        deed_reason,
        {{ home_exclusion_reason() }},
        {{ price_exclusion_reason() }},
        case when is_duplicate then 'duplicate' end
    ) as reason
from identified
