select
    property_type,
    department_code,
    commune_code,
    month,
    count(*) as sales_count
from {{ ref('int_index__sales') }}
group by all
