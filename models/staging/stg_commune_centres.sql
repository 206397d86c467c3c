select
    file_id,
    row_number,
    is_malformed,
    {{ parse_code('commune_code') }} as commune_code,
    {{ parse_decimal('latitude') }} as latitude,
    {{ parse_decimal('longitude') }} as longitude
from {{ raw_rows('commune_centres') }}
