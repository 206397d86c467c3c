{%- set raw = raw_rows('sales', ['geo_dvf', 'dgfip']) -%}

with decimal_marks as (

    {{ decimal_marks(raw, ['valeur_fonciere', 'surface_terrain']) }}

),

-- The DGFiP gives the commune and the parcel in parts, without their leading zeros. Some exports have the parcel's
-- whole id in place of its number.
coded as not materialized (

    select
        *,
        coalesce(type_local, code_type_local) as premises,
        coalesce(
            try_cast(left(code_type_local, 1) as integer), try_cast(replace(type_local, ',', '.') as integer)
        ) as premises_code,
        coalesce(id_parcelle, case when strlen(no_plan) > 6 then no_plan end) as given_parcel,
        {{ parse_commune('code_commune', 'code_departement', 'given_parcel') }} as commune_code
    from {{ raw }}

),

-- A file with no codes may name the premises in any words. Each label is read once, as if it were a row.
distinct_labels as (

    select distinct 0 as file_id, premises as row_number, premises as property_type
    from coded
    where premises_code is null

),

labels as ({{ with_known_type('distinct_labels') }}),

typed as (

    select
        coded.file_id,
        coded.row_number,
        coded.page,
        coded.is_malformed,
        coded.id_mutation as id,
        try_cast(replace(coded.numero_disposition, ',', '.') as integer) as disposition,
        {{ parse_date('date_mutation') }} as date,
        {{ parse_euros('valeur_fonciere') }} as price,
        {{ parse_nature('nature_mutation') }} as nature,
        case
            when coded.premises is null then null
            when coded.premises_code = 1 then 'house'
            when coded.premises_code = 2 then 'apartment'
            when coded.premises_code = 3 then 'outbuilding'
            when coded.premises_code = 4 then 'other'
            when lower(coded.premises) like 'd%pendance' then 'outbuilding'
            else coalesce(labels.known_type, 'other')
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
        coded.commune_code,
        -- These say nothing more where there is a code.
        case when coded.commune_code is null then {{ commune_name_of('code_commune', 'nom_commune') }} end
            as commune_name,
        case when coded.commune_code is null then {{ parse_commune_number('code_commune') }} end as commune_number,
        case when coded.commune_code is null then {{ parse_department('code_departement') }} end as given_department,
        coalesce(
            {{ parse_parcel('given_parcel') }},
            case
                when strlen(coded.no_plan) <= 6
                    then
                        coded.commune_code || coalesce({{ padded('prefixe_de_section', 3) }}, '000')
                        || {{ padded('section', 2) }} || {{ padded('no_plan', 4) }}
            end
        ) as parcel_id,
        {{ parse_parcel('ancien_id_parcelle') }} as former_parcel_id,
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
    left join labels on coded.premises = labels.property_type

)

select
    * exclude (source),
    case
        when coalesce(commune_name, commune_number) is not null
            then {{ address_key(['commune_name', 'commune_number', 'given_department', 'postal_code']) }}
        when commune_code is not null and latitude is null and street_name is not null
            then {{ address_key(['commune_code', 'street_code', 'street_name', 'street_number', 'street_suffix']) }}
    end as address_key,
    {{ invalid_fields({
        'date': 'source.date_mutation',
        'price': 'source.valeur_fonciere',
        'surface_m2': 'source.surface_reelle_bati',
        'rooms': 'source.nombre_pieces_principales',
        'postal_code': 'source.code_postal',
        'commune_code': unused_commune_code('source.code_commune'),
        'parcel_id': 'source.given_parcel',
        'land_m2': 'source.surface_terrain',
        'latitude': 'source.latitude',
        'longitude': 'source.longitude',
    }) }} as invalid_fields
from typed
