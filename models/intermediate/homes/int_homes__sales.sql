with verdicts as ({{ sale_verdicts() }}),

described as ({{ fill_from_adverts('verdicts', ref('int_adverts__features')) }})

select
    -- Python names a sale by this number, which is lighter than its id.
    file_id * 10000000000 + row_number as sale_number,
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
from described
where reason is null
-- A market is then read without the others, by its fit and by `in_departments_of`, whose comment has the gain.
order by department_code, property_type
