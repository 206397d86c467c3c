{%- set raw = raw_rows('sales', ['geo_dvf', 'dgfip']) -%}

with decimal_marks as (

    {{ decimal_marks(raw, ['valeur_fonciere', 'surface_terrain']) }}

),

-- The DGFiP gives the commune and the parcel in parts, without their leading zeros.
coded as (

    select
        *,
        case
            when strlen(code_commune) = 5 and not contains(code_commune, '.') then code_commune
            when code_departement is not null and regexp_full_match(code_commune, '\d{1,3}([.,]0+)?')
                then case
                    when code_departement like '97%'
                        then left(code_departement, 3) || right({{ padded('code_commune', 3) }}, 2)
                    else {{ padded('code_departement', 2) }} || {{ padded('code_commune', 3) }}
                end
            else code_commune
        end as whole_commune_code
    from {{ raw }}

),

typed as (

    select
        coded.file_id,
        coded.row_number,
        coded.is_malformed,
        coded.id_mutation as id,
        try_cast(replace(coded.numero_disposition, ',', '.') as integer) as disposition,
        {{ parse_date('date_mutation') }} as date,
        {{ parse_euros('valeur_fonciere') }} as price,
        {{ parse_nature('nature_mutation') }} as nature,
        case
            when coalesce(coded.code_type_local, coded.type_local) is null then null
            when left(coded.code_type_local, 1) = '1' then 'house'
            when left(coded.code_type_local, 1) = '2' then 'apartment'
            when left(coded.code_type_local, 1) = '3' then 'outbuilding'
            when lower(coded.type_local) = 'maison' then 'house'
            when lower(coded.type_local) = 'appartement' then 'apartment'
            when lower(coded.type_local) like 'd%pendance' then 'outbuilding'
            else 'other'
        end as premises_type,
        {{ parse_surface('surface_reelle_bati') }} as surface_m2,
        nullif(
            0
            {% for lot in range(1, 6) %}
                + coalesce({{ parse_surface('lot' ~ lot ~ '_surface_carrez') }}, 0)
            {% endfor %},
            0
        ) as carrez_m2,
        {{ parse_integer('nombre_pieces_principales') }} as rooms,
        {{ parse_code('code_postal') }} as postal_code,
        {{ parse_code('whole_commune_code') }} as commune_code,
        coalesce(
            coded.id_parcelle,
            {{ parse_code('whole_commune_code') }} || coalesce({{ padded('prefixe_de_section', 3) }}, '000')
            || {{ padded('section', 2) }} || {{ padded('no_plan', 4) }}
        ) as parcel_id,
        nullif(coalesce(try_cast(replace(coded.lot1_numero, ',', '.') as bigint)::varchar, coded.lot1_numero), '0')
            as lot_number,
        concat(coded.code_nature_culture, '/', coded.code_nature_culture_speciale) as land_use,
        {{ parse_land('surface_terrain') }} as land_m2,
        {{ parse_decimal('coded.latitude') }} as latitude,
        {{ parse_decimal('coded.longitude') }} as longitude,
        {{ parse_street_number('coded.adresse_numero') }} as street_number,
        coded.adresse_suffixe as street_suffix,
        concat(coded.type_de_voie || ' ') || coded.adresse_nom_voie as street_name,
        case when coded.adresse_code_voie is not null then {{ padded('coded.adresse_code_voie', 4) }} end
            as street_code,
        {{ date_order('date_mutation') }} as date_order,
        coded as source
    from coded
    left join decimal_marks on coded.file_id = decimal_marks.file_id

)

select
    * exclude (source),
    case
        when latitude is null and street_name is not null
            then {{ address_key(['commune_code', 'street_code', 'street_name', 'street_number', 'street_suffix']) }}
    end as address_key,
    {{ invalid_fields({
        'date': 'source.date_mutation',
        'price': 'source.valeur_fonciere',
        'surface_m2': 'source.surface_reelle_bati',
        'rooms': 'source.nombre_pieces_principales',
        'postal_code': 'source.code_postal',
        'commune_code': 'source.code_commune',
        'land_m2': 'source.surface_terrain',
        'latitude': 'source.latitude',
        'longitude': 'source.longitude',
    }) }} as invalid_fields
from typed
