with communes as (

    select * from {{ ref('communes') }}

),

departments as (

    select * from {{ ref('departments') }}

),

former_names as (

    select * from {{ ref('former_names') }}

),

names as (

    select commune_name as name from communes
    union
    select former_name as name from former_names
    union
    select department_name as name from departments

),

worded as ({{ with_address_words('names', 'name', plain_name('name')) }}),

postal_codes as (

    select * from {{ ref('postal_codes') }}

),

-- Paris, Lyon and Marseille have those of their arrondissements.
own_postal_codes as (

    select postal_codes.postal_code, unnest([communes.commune_code, communes.city_code]) as code
    from postal_codes
    inner join communes on postal_codes.commune_code = communes.commune_code

),

-- A commune that has changed département, or absorbed one from another, is still found under the old one.
former_departments as (

    select commune_code, list(distinct former_department_code order by former_department_code) as department_codes
    from former_names
    group by commune_code

),

towns as (

    select
        communes.*,
        [communes.department_code] || coalesce(former_departments.department_codes, []) as department_codes,
        list(own_postal_codes.postal_code order by own_postal_codes.postal_code) as postal_codes
    from communes
    left join former_departments on communes.commune_code = former_departments.commune_code
    left join own_postal_codes on communes.commune_code = own_postal_codes.code
    group by all

),

whole_names as (

    select communes.*, worded.words, string_split(worded.words, ' ') as tokens
    from communes
    inner join worded on communes.commune_name = worded.name

),

-- "Boulogne" for Boulogne-Billancourt, and "Mans" for Le Mans.
short_names as (

    select
        commune_code,
        unnest(list_append(
            [array_to_string(tokens[:last_word], ' ') for last_word in range(1, len(tokens))],
            nullif(regexp_extract(words, '^-l\w* (.*)', 1), '')
        )) as words
    from whole_names
    where city_code is null

),

-- "Toulon Var", and "1440 Viriat", whose postcode has lost its zero.
full_names as (

    select whole_names.commune_code, whole_names.words || worded.words as words
    from whole_names
    inner join departments on whole_names.department_code = departments.department_code
    inner join worded on departments.department_name = worded.name
    union all
    select whole_names.commune_code, postal_codes.postal_code[2:] || whole_names.words as words
    from whole_names
    inner join postal_codes on whole_names.commune_code = postal_codes.commune_code
    where postal_codes.postal_code like '0%'

),

town_names as (

    select commune_code, 'whole' as name_kind, {{ joined_words('words') }} as name_key from whole_names
    union
    -- People write s/ for both.
    select commune_code, 'whole' as name_kind, {{ joined_words("replace(words, '-sous ', '-sur ')") }} as name_key
    from whole_names
    union
    select commune_code, 'short' as name_kind, {{ joined_words('words') }} as name_key
    from short_names
    where not regexp_matches(words, '[-^]\w+$')
    union
    select commune_code, 'full' as name_kind, {{ joined_words('words') }} as name_key from full_names
    union
    select former_names.commune_code, 'former' as name_kind, {{ joined_words('worded.words') }} as name_key
    from former_names
    inner join worded on former_names.former_name = worded.name
    union
    select commune_code, 'code' as name_kind, commune_code as name_key from communes
    union
    select commune_code, 'postal' as name_kind, postal_code as name_key from postal_codes

)

select town_names.name_kind, town_names.name_key, towns.* exclude (commune_name)
from town_names
inner join towns on town_names.commune_code = towns.commune_code
union all by name
select 'department' as name_kind, {{ joined_words('worded.words') }} as name_key, departments.department_code
from departments
inner join worded on departments.department_name = worded.name
order by name_kind, name_key
