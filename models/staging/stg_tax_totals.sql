select
    file_id,
    row_number,
    is_malformed,
    {{ parse_department('department_code') }} as department_code,
    {{ parse_month('month') }} as month,
    {{ parse_amount('amount') }} as amount
from {{ ref('raw_tax_totals') }}
