select
    listing_id,
    date as listing_date,
    price,
    price_per_m2,
    department_code,
    {{ home_columns() }},
    is_commune_inferred,
    ignored_fields,
    source_file
from {{ ref('int_listings__screened') }}
where reason is null
