select
    file_id,
    row_number,
    is_malformed,
    {{ parse_code('codgeo') }} as commune_code,
    {{ parse_urban_unit('uu2020') }} as urban_unit_code,
    upper(statut_com_uu) as status
from {{ raw_rows('urban_units', ['urban_communes']) }}
