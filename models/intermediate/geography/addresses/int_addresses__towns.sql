with communes as (

    select * from {{ ref('communes') }}

),

names as (

    select commune_code as code, commune_name as name from communes
    union all
    select department_code as code, department_name as name from {{ ref('departments') }}

),

worded as ({{ with_address_words('names', 'code', plain_name('name')) }}),

postal_codes as (

    select * from {{ ref('postal_codes') }}

),

-- Paris, Lyon and Marseille have those of their arrondissements.
own_postal_codes as (

    select postal_codes.postal_code, unnest([communes.commune_code, communes.city_code]) as code
    from postal_codes
    inner join communes on postal_codes.commune_code = communes.commune_code

),

towns as (

    select communes.*, list(own_postal_codes.postal_code order by own_postal_codes.postal_code) as postal_codes
    from communes
    left join own_postal_codes on communes.commune_code = own_postal_codes.code
    group by all

),

whole_names as (

    select communes.commune_code, communes.city_code, worded.words, string_split(worded.words, ' ') as tokens
    from communes
    inner join worded on communes.commune_code = worded.code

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
    select commune_code, 'code' as name_kind, commune_code as name_key from communes
    union
    select commune_code, 'postal' as name_kind, postal_code as name_key from postal_codes

)

select town_names.name_kind, town_names.name_key, towns.* exclude (commune_name)
from town_names
inner join towns on town_names.commune_code = towns.commune_code
union all by name
select 'department' as name_kind, {{ joined_words('words') }} as name_key, code as department_code
from worded
where strlen(code) < 5
order by name_kind, name_key
