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

    select commune_code, list(postal_code order by postal_code) as postal_codes
    from {{ ref('postal_codes') }}
    group by commune_code

),

-- Paris, Lyon and Marseille stand for all their arrondissements.
towns as (

    select communes.*, postal_codes.postal_codes
    from communes
    left join postal_codes on communes.commune_code = postal_codes.commune_code
    anti join communes as arrondissements on communes.commune_code = arrondissements.city_code

),

codes as (

    select commune_code, unnest([commune_code, city_code]) as code from towns

),

whole_names as (

    select codes.commune_code, worded.words, string_split(worded.words, ' ') as tokens
    from codes
    inner join worded on codes.code = worded.code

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
    where not regexp_matches(words, '[-^]\w+$') and commune_code not in (select commune_code from towns where city_code is not null)
    union
    select commune_code, 'code' as name_kind, code as name_key from codes where code is not null
    union
    select commune_code, 'postal' as name_kind, unnest(postal_codes) as name_key from towns

)

select town_names.name_kind, town_names.name_key, towns.* exclude (commune_name)
from town_names
inner join towns on town_names.commune_code = towns.commune_code
union all by name
select 'department' as name_kind, {{ joined_words('words') }} as name_key, code as department_code
from worded
where strlen(code) < 5
order by name_kind, name_key
