select
    file_id,
    row_number,
    is_malformed,
    lpad(split_part(uu2020, '.', 1), 5, '0') as urban_unit_code,
    libuu2020 as urban_unit_name,
    {{ parse_integer('tuu2017') }} as size_class
from {{ ref('raw_urban_units') }}
