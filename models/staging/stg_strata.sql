select
    file_id,
    row_number,
    is_malformed,
    {{ parse_code('commune_code') }} as commune_code,
    {{ parse_property_type('property_type') }} as property_type,
    stratum_id,
    zone_id
from {{ raw_rows('strata') }}
