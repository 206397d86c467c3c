select
    file_id,
    row_number,
    is_malformed,
    {{ parse_code('codgeo') }} as commune_code,
    lpad(split_part(uu2020, '.', 1), 5, '0') as urban_unit_code,
    upper(statut_com_uu) as status
from {{ ref('raw_urban_communes') }}
