-- Each name is read once, however many rows bear it.
with labels as (

    select {{ label_key(is_ban=false) }} as label_key, false as is_ban, commune_code, street_code, street_name
    from {{ ref('stg_dvf') }}
    where street_name is not null
    group by commune_code, street_name, street_code
    union all by name
    select
        {{ label_key(is_ban=true) }} as label_key,
        true as is_ban,
        commune_code,
        min(street_code) as street_code,
        street_name,
        former_commune_code
    from {{ ref('stg_addresses') }}
    where street_name is not null
    group by commune_code, street_name, former_commune_code

),

names as (

    select distinct street_name from labels

),

worded as (
    {{ with_address_words('names', 'street_name', plain_name('street_name') ~ ".regexp_replace('^gal ', 'galerie ')") }}
),

keyed as ({{ with_street_keys('worded') }})

select
    labels.label_key,
    -- A street of Paris or Lyon keeps its name through the arrondissements. Marseille has several of a name.
    hash(concat_ws(
        '/', labels.is_ban, keyed.street_type, keyed.name_key, labels.former_commune_code,
        case when not labels.is_ban then labels.street_code end,
        case
            when places.city_code = '13055' and (labels.is_ban or labels.street_code is null) then labels.commune_code
            else coalesce(places.city_code, labels.commune_code)
        end
    )) as street_id,
    labels.is_ban,
    places.commune_code,
    coalesce(places.city_code, places.commune_code) as town_code,
    places.department_code,
    labels.street_code,
    labels.street_name,
    -- The DGFiP has 26 characters for a name, after its type.
    not labels.is_ban and strlen(regexp_replace(labels.street_name, '^\w{2,4} ', '')) >= 26 as is_cut,
    keyed.street_type,
    keyed.name_words,
    keyed.name_key,
    keyed.full_key,
    {{ name_fragments() }} as fragments
from labels
inner join keyed on labels.street_name = keyed.street_name
inner join {{ ref('int_geography__places') }} as places
    on places.code_kind = 'commune' and labels.commune_code = places.code
where keyed.name_key != ''
order by town_code
