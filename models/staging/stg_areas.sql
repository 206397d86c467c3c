select
    file_id,
    row_number,
    is_malformed,
    area_id,
    area_name,
    {{ parse_code('commune_code') }} as commune_code
from {{ raw_rows('areas') }}
