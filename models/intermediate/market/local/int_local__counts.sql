-- The sales that name no commune make up one more, under their département's code.
select
    department_code,
    property_type,
    coalesce(commune_code, department_code) as commune_code,
    {{ quarter_number('date') }} as quarter,
    count(*) as sales_count
from {{ ref('int_market__sales') }}
group by all
