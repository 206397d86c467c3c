with own_sales as (

    select *, id as dwelling_id, 1::bigint as row_count, true as is_own_layout from {{ ref('stg_own_sales') }}

),

candidates as (

    select * from {{ ref('int_sales__deeds') }}
    union all by name
    select * from {{ ref('int_sales__dvf_plus_deeds') }}
    union all by name
    select * from own_sales

),

located as ({{ locate_homes('candidates') }}),

cleaned as ({{ blank_implausible_values('located') }}),

described as ({{ fill_from_adverts('cleaned') }}),

-- Of two copies, one that shows the deed to be more than a home is believed: the other is an extract.
compared as (
    {{ mark_copies(
        'described', 'has_ids is false, deed_reason is null, latitude is null, rooms is null, row_count desc'
    ) }}
),

identified as (
    {{ identify_homes('compared', '
        is_copy, deed_reason is not null, property_type, date, price, department_code, surface_m2,
        commune_code, parcel_id, lot_number
    ') }}
)

select
    unique_id as sale_id,
    * exclude (unique_id, deed_reason, is_copy, is_duplicate, is_malformed, invalid_fields, date_order, has_ids),
    coalesce(
        deed_reason,
        {{ home_exclusion_reason() }},
        {{ price_exclusion_reason() }},
        case when is_copy or is_duplicate then 'duplicate' end
    ) as reason
from identified
