select
    file_id,
    row_number,
    is_malformed,
    id_mutation as id,
    {{ parse_date('date_mutation') }} as date,
    {{ parse_amount('valeur_fonciere') }} as price,
    case
        when lower(nature_mutation) = 'vente' then 'sale'
        when lower(nature_mutation) like 'vente en l%futur%' then 'off_plan'
        when lower(nature_mutation) like 'vente terrain%' then 'building_land'
        when lower(nature_mutation) = 'adjudication' then 'auction'
        when lower(nature_mutation) in ('echange', 'échange') then 'exchange'
        when lower(nature_mutation) = 'expropriation' then 'expropriation'
        else 'unknown_nature'
    end as nature,
    case
        when coalesce(code_type_local, type_local) is null then null
        when code_type_local in ('1', '1.0', '1,0') or lower(type_local) = 'maison' then 'house'
        when code_type_local in ('2', '2.0', '2,0') or lower(type_local) = 'appartement' then 'apartment'
        when code_type_local in ('3', '3.0', '3,0') or lower(type_local) like 'd%pendance' then 'outbuilding'
        else 'other'
    end as premises_type,
    {{ parse_measure('surface_reelle_bati') }} as surface_m2,
    {{ parse_integer('nombre_pieces_principales') }} as rooms,
    {{ parse_code('code_postal') }} as postal_code,
    {{ parse_code('code_commune') }} as commune_code,
    id_parcelle as parcel_id,
    nullif(ltrim(split_part(lot1_numero, '.', 1), '0'), '') as lot_number,
    concat(code_nature_culture, '/', code_nature_culture_speciale) as land_use,
    {{ parse_amount('surface_terrain') }} as land_m2,
    {{ parse_decimal('source.latitude') }} as parcel_latitude,
    {{ parse_decimal('source.longitude') }} as parcel_longitude,
    {{ date_order('date_mutation') }} as date_order,
    {{ invalid_fields({
        'date': 'date_mutation',
        'price': 'valeur_fonciere',
        'surface_m2': 'surface_reelle_bati',
        'rooms': 'nombre_pieces_principales',
        'postal_code': 'code_postal',
        'commune_code': 'code_commune',
        'land_m2': 'surface_terrain',
        'parcel_latitude': 'source.latitude',
        'parcel_longitude': 'source.longitude',
    }) }} as invalid_fields
from {{ ref('raw_geo_dvf') }} as source
