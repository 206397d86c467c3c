with verdicts as ({{ sale_verdicts() }})

select
    sale_id,
    reason,
    source_file,
    row_number,
    row_count,
    date as sale_date,
    price,
    property_type,
    surface_m2,
    commune_code,
    department_code
from verdicts
where reason is not null
