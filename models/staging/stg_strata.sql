select
    file_id,
    row_number,
    is_malformed,
    {{ parse_code('commune_code') }} as commune_code,
    known_type as property_type,
    stratum_id,
    zone_id
from ({{ with_known_type(raw_rows('strata')) }})
