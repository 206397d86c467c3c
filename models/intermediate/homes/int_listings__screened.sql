with addressed as ({{ with_address(ref('stg_listings'), ref('int_addresses__evidence')) }}),

located as ({{ locate_homes('addressed') }}),

cleaned as ({{ blank_implausible_values('located') }}),

placed as ({{ with_address_point('cleaned') }}),

described as ({{ fill_from_adverts('placed', ref('int_adverts__features'), also=['sale_terms']) }}),

checked as (

    select
        *,
        coalesce(sale_terms, {{ home_exclusion_reason() }}, {{ price_exclusion_reason() }}) as fault,
        coalesce(postal_code, commune_code) as place,
        nullif(regexp_replace({{ advert_words('coalesce(description, title)') }}, '\W', '', 'g'), '') as wording
    from described

),

-- An advert posted again keeps its id or its words, and the latest stands. Short words can be
-- those of two homes, so they must come with the same price.
compared as (

    select
        * exclude (place, wording),
        (id is not null and row_number() over same_id > 1)
        or (wording is not null and row_number() over same_words > 1)
        or dense_rank() over same_facts > 1 as is_copy
    from checked
    window
        same_id as (
            partition by fault, property_type, place, surface_m2, rooms, floor, id
            order by date desc, price asc, file_id asc, row_number asc
        ),
        same_words as (
            partition by
                fault, property_type, place, surface_m2, rooms, floor, wording,
                case when length(wording) < 150 then price end
            order by date desc, price asc, file_id asc, id asc, row_number asc
        ),
        same_facts as (
            partition by fault, property_type, place, surface_m2, rooms, floor, wording, date, price, latitude
            order by file_id
        )

),

identified as ({{ identify_homes('compared', 'is_copy, property_type, date, price, department_code, surface_m2') }})

select
    unique_id as listing_id,
    * exclude (
        unique_id, fault, is_copy, is_duplicate, is_malformed, invalid_fields, date_order,
        address, commune_name, commune_number, given_department
    ),
    price / surface_m2 as price_per_m2,
    coalesce(fault, case when is_copy then 'duplicate' end) as reason
from identified
