with subjects as (

    select *, commune_code as given_commune_code, postal_code as given_postal_code
    from {{ homes_ref('stg_subjects') }}

),

postal_departments as (

    select postal_codes.postal_code, list(distinct communes.department_code) as department_codes
    from {{ ref('postal_codes') }} as postal_codes
    inner join {{ ref('communes') }} as communes on postal_codes.commune_code = communes.commune_code
    group by postal_codes.postal_code

),

addressed as ({{ with_address('subjects', homes_ref('int_subjects__addresses')) }}),

located as ({{ locate_homes('addressed') }}),

cleaned as ({{ blank_implausible_values('located') }}),

-- Given coordinates win over an address, which then only says the town.
placed as (

    select
        * exclude (address_latitude, address_longitude, address_parcel_id) replace (
            coalesce(latitude, address_latitude) as latitude,
            coalesce(longitude, address_longitude) as longitude,
            coalesce(parcel_id, case when latitude is null then address_parcel_id end) as parcel_id,
            if(latitude is null, location_error_m, 0) as location_error_m,
            coalesce(
                case when latitude is null then address_match end, case when commune_code is not null then 'commune' end
            ) as address_match,
            case when latitude is null or commune_code is null then address_problem end as address_problem
        ),
        parcel_id as given_parcel_id
    from cleaned

),

described as ({{ fill_from_adverts('placed', homes_ref('int_adverts__features'), also=['sale_terms']) }}),

identified as ({{ identify_homes('described', 'file_id, row_number') }}),

-- An unreadable feature is ignored, but a price for another day or other comparables would answer another question.
checked as (

    select
        identified.*,
        regexp_extract(invalid_fields, '\bdate|radius_km') as invalid_request,
        case when radius_km > 0 and latitude is null then 'radius_km' end as unused_radius,
        case
            when given_commune_code is not null and places.code is null then 'commune_code'
            when commune_number is not null and (is_commune_inferred or identified.commune_code is null)
                then 'commune_code'
        end as unknown_commune,
        -- The commune is trusted first, and comparables must not come from the other place.
        not list_contains(postal_departments.department_codes, identified.department_code) as is_postal_code_foreign,
        case
            when postal_departments.postal_code is null then null
            when is_postal_code_foreign or postal_departments.postal_code != coalesce(identified.postal_code, '')
                then 'postal_code'
        end as unused_postal_code
    from identified
    left join postal_departments
        on coalesce(given_postal_code, belied_postal_code, identified.postal_code) = postal_departments.postal_code
    left join {{ ref('int_geography__places') }} as places
        on places.code_kind = 'commune' and identified.given_commune_code = places.code

)

select
    unique_id as subject_id,
    * exclude (
        unique_id, is_duplicate, is_malformed, date_order, purchase_date_order,
        invalid_fields, invalid_request, ignored_fields, unused_radius,
        given_commune_code, given_postal_code, given_department, commune_number, unknown_commune,
        is_postal_code_foreign, unused_postal_code, postal_code
    ),
    case when is_postal_code_foreign is not true then checked.postal_code end as postal_code,
    nullif(concat_ws(', ', checked.ignored_fields, unused_radius, unknown_commune, unused_postal_code), '')
        as ignored_fields,
    coalesce(
        {{ home_exclusion_reason() }},
        case
            when invalid_request != '' then 'invalid_' || invalid_request
            when surface_m2 not between 1 and 10000 then 'implausible_surface'
            when radius_km <= 0 then 'invalid_radius_km'
        end
    ) as reason
from checked
