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
union all by name
select source_file || ':' || row_number as sale_id, reason, source_file, row_number, 1::bigint as row_count
from {{ set_aside_rows() }}
where input_name = 'sales'
