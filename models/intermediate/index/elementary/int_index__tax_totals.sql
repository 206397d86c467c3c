select
    totals.file_id,
    totals.row_number,
    totals.department_code,
    totals.month,
    totals.amount,
    case
        when totals.is_malformed then 'malformed_row'
        when departments.department_code is null then 'unknown_place'
        when totals.month is null then 'invalid_month'
        when (totals.amount > 0) is not true then 'invalid_amount'
        when row_number() over (
            partition by totals.department_code, totals.month
            order by (totals.amount > 0) is not true, totals.file_id, totals.row_number
        ) > 1 then 'duplicate'
    end as reason
from {{ ref('stg_tax_totals') }} as totals
left join {{ ref('departments') }} as departments on totals.department_code = departments.department_code
