select
    commune_code,
    property_type,
    stratum_id,
    zone_id
from {{ ref('int_index__commune_zones') }}
