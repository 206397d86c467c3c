select
    communes.stratum_key,
    communes.stratum_id,
    communes.property_type,
    communes.department_code,
    communes.commune_code,
    months.month,
    months.sales_count
from {{ ref('int_index__commune_months') }} as months
inner join {{ ref('int_index__commune_zones') }} as communes
    on months.property_type = communes.property_type and months.commune_code = communes.commune_code
