select
    file_id,
    row_number,
    is_malformed,
    {{ parse_code('code_insee') }} as commune_code,
    {{ parse_code('code_insee_ancienne_commune') }} as former_commune_code,
    {{ parse_code('code_postal') }} as postal_code,
    {{ parse_street_number('numero') }} as street_number,
    rep as street_suffix,
    nom_voie as street_name,
    -- The commune, then the code that DVF gives the street.
    upper(nullif(split_part(id_fantoir, '_', 2), '')) as street_code,
    {{ parse_decimal('lat') }} as latitude,
    {{ parse_decimal('lon') }} as longitude
from {{ raw_rows('addresses') }}
