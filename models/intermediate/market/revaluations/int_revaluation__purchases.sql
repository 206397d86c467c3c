with subjects as (

    select *, ignored_fields as invalid_fields from {{ homes_ref('int_subjects__screened') }}
    where purchase_price is not null or purchase_date is not null or contains(ignored_fields, 'purchase_')

)

-- What stops a valuation, such as a missing surface, does not stop a revaluation.
select
    subject_id,
    property_type,
    department_code,
    commune_code,
    coalesce(commune_code, department_code) as place_code,
    purchase_price,
    purchase_date,
    date,
    case
        when property_type is null then {{ missing_reason('property_type') }}
        when department_code is null then 'unknown_place'
        when purchase_price is null then {{ missing_reason('purchase_price') }}
        when purchase_date is null then {{ missing_reason('purchase_date') }}
        when regexp_matches(invalid_fields, '\bdate') then 'invalid_date'
        when
            purchase_price <= 0
            or purchase_price < {{ setting('min_price') }}
            or purchase_price / {{ setting('max_surface_m2') }} > {{ setting('max_price_per_m2') }}
            then 'implausible_purchase_price'
        when purchase_date > date then 'purchase_after_valuation_date'
    end as reason
from subjects
