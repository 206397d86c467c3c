select
    property_type,
    commune_code,
    nullif(neighbourhood, '') as neighbourhood,
    stratum_id,
    zone_id,
    zone_number,
    zone_yearly_sales::double as zone_yearly_sales
from {{ ref('int_index__zones') }}
