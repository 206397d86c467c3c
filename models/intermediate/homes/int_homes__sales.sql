select
    sale_id,
    date as sale_date,
    price,
    price / surface_m2 as price_per_m2,
    department_code,
    {{ home_columns() }},
    dwelling_id,
    is_atypical_price,
    is_commune_inferred,
    ignored_fields,
    source_file,
    row_count
from {{ ref('int_sales__verdicts') }}
where reason is null
