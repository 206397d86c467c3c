select
    file_id,
    row_number,
    is_malformed,
    {{ parse_urban_unit('uu2020') }} as urban_unit_code,
    libuu2020 as urban_unit_name,
    {{ parse_integer('tuu2017') }} as size_class
from {{ raw_rows('urban_units', ['urban_units']) }}
