{%- set raw = raw_rows('sales', ['dvf_plus']) -%}

with decimal_marks as (

    {{ decimal_marks(raw, ['valeurfonc', 'sterr']) }}

),

-- Lists come as `a, b`, `{a,b}` or `['a', 'b']`.
listed as (

    select
        *,
        regexp_extract_all(l_codinsee, '\w{4,5}') as communes,
        regexp_extract_all(l_idpar, '\w{14}') as parcels,
        regexp_extract_all({{ parse_id('l_idlocmut') }}, '\w+') as premises
    from {{ raw }}

),

typed as (

    select
        listed.file_id,
        listed.row_number,
        listed.page,
        listed.is_malformed,
        {{ parse_id('listed.idmutinvar') }} as id,
        {{ parse_date('datemut') }} as date,
        {{ parse_euros('valeurfonc') }} as price,
        {{ parse_nature('libnatmut') }} as nature,
        {{ parse_boolean('vefa') }} as is_off_plan,
        regexp_extract(listed.codtypbien, '^\d+') as contents_code,
        {{ parse_surface('sbati') }} as surface_m2,
        -- DVF+ counts homes by rooms up to four. Its last class, five or more, gives no number.
        case
            {%- for rooms in range(1, 5) %}
                when listed.nbapt{{ rooms }}pp like '1%' or listed.nbmai{{ rooms }}pp like '1%' then {{ rooms }}
            {%- endfor %}
        end as rooms,
        {{ parse_integer('nblocmut') }} as premises_count,
        array_to_string(list_sort(listed.premises), '/') as premises_ids,
        -- A deed over several communes goes with its first premises, whose id starts with theirs.
        lpad(coalesce(list_intersect(listed.communes, [listed.premises[1][:5]])[1], listed.communes[1]), 5, '0')
            as commune_code,
        case when len(listed.parcels) = 1 then {{ parse_parcel('listed.parcels[1]') }} end as parcel_id,
        {{ parse_land('sterr') }} as land_m2,
        {{ parse_decimal('listed.latitude') }} as latitude,
        {{ parse_decimal('listed.longitude') }} as longitude,
        {{ date_order('datemut') }} as date_order,
        listed as source
    from listed
    left join decimal_marks on listed.file_id = decimal_marks.file_id

)

select
    * exclude (source),
    {{ invalid_fields({
        'date': 'source.datemut', 'price': 'source.valeurfonc', 'surface_m2': 'source.sbati', 'land_m2': 'source.sterr'
    }) }} as invalid_fields
from typed
