{%- set raw = raw_rows('tax_totals') -%}

with decimal_marks as (

    {{ decimal_marks(raw, ['amount']) }}

)

select
    totals.file_id,
    totals.row_number,
    totals.is_malformed,
    {{ parse_department('department_code') }} as department_code,
    {{ parse_month('month') }} as month,
    {{ parse_price('amount') }} as amount
from {{ raw }} as totals
left join decimal_marks on totals.file_id = decimal_marks.file_id
