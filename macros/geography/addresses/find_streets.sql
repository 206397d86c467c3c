{#
    The streets that each address of `find_towns` names best, in the BAN and in DVF. Several may tie. A street of
    another type is another street: a town's "rue Foch" is not its "avenue Foch".
#}
{% macro find_streets(addresses) %}
    with asked as materialized (

        select address_key, words, unnest(commune_codes) as area_code
        from (select address_key, commune_codes, unnest(streets) as words from {{ addresses }})

    ),

    distinct_words as (select distinct words from asked),

    keyed as ({{ with_street_keys('distinct_words') }}),

    typed as materialized (

        select *, {{ address_key(['area_code', 'words']) }} as typed_key
        from (select distinct area_code, words from asked)
        inner join keyed using (words)

    ),

    in_towns_asked as materialized (

        select * from {{ known_streets() }}
        where town_code in (select town_code from {{ addresses }}, unnest(town_codes) as towns (town_code))

    ),

    -- An address may give Paris, Lyon or Marseille as a whole.
    known as materialized (

        select * from (
            select *, commune_code as area_code from in_towns_asked
            union all
            select *, town_code as area_code from in_towns_asked where town_code != commune_code
        )
        semi join typed using (area_code)

    ),

    same_names as materialized (

        select typed.typed_key, known.label_key, known.is_ban, typed.street_type = known.street_type as is_same_type
        from typed
        inner join known on typed.area_code = known.area_code and typed.name_key = known.name_key

    ),

    -- Most names are found as they are, and need no comparing with others.
    unsettled as (

        select
            typed_key, area_code, is_ban, name_key, name_words[-1] as last_word,
            unnest({{ name_fragments() }}) as fragment
        from typed
        inner join (select distinct area_code, is_ban from known) using (area_code)
        anti join (select typed_key, is_ban from same_names where is_same_type) using (typed_key, is_ban)

    ),

    pairs as (

        select typed_key, label_key from same_names
        union
        select typed_key, label_key
        from unsettled
        inner join (select *, name_words[-1] as last_word, unnest(fragments) as fragment from known) as others
            using (area_code, is_ban, fragment)
        where
            unsettled.last_word = others.last_word or others.is_cut
            or jaro_similarity(unsettled.name_key, others.name_key) > 0.75

    ),

    -- A cost is counted in slips of a letter, and is null for another street.
    compared as (

        select
            typed.area_code,
            known.commune_code,
            typed.words,
            known.street_id,
            known.town_code,
            known.is_ban,
            known.name_key,
            case
                when coalesce(typed.street_type, '') = coalesce(known.street_type, '') then 0
                -- "Les Vignes" is a place, and not the rue des Vignes.
                when typed.street_type is null and not starts_with(typed.words, '-l') then 0.5
                when coalesce(typed.street_type, '&')[1] = '&' and coalesce(known.street_type, '&')[1] = '&' then 0.5
            end as type_cost,
            type_cost + case
                when type_cost is null then null
                when typed.name_key = known.name_key then if(typed.full_key = known.full_key, 0, 0.1)
                when known.is_cut and starts_with(typed.name_key, known.name_key) then 0.3
                when {{ has_same_words_shortened('typed', 'known') }} then 0.3
                when {{ lacks_only_titles('typed', 'known') }} or {{ lacks_only_titles('known', 'typed') }} then 1.5
            end as plain_cost,
            least(plain_cost, {{ slip_cost('typed', 'known') }}) as cost
        from pairs
        inner join typed on pairs.typed_key = typed.typed_key
        inner join in_towns_asked as known on pairs.label_key = known.label_key

    )

    select distinct asked.address_key, compared.commune_code, town_code, street_id, is_ban, name_key, cost
    from asked
    inner join compared on asked.area_code = compared.area_code and asked.words = compared.words
    where cost is not null
    -- DVF shortens names, so its best may cost a little more than the BAN's and still be the same street.
    qualify
        cost = min(cost) over (partition by address_key, is_ban)
        and cost <= min(cost) over (partition by address_key) + 0.3
{% endmacro %}


{# "J JAURES" or "MONTGN STE GENEVIEVE": each word but the last may be some letters of the other's. #}
{% macro has_same_words_shortened(a, b) -%}
    case
        when len({{ a }}.name_words) != len({{ b }}.name_words) or len({{ a }}.name_words) = 1 then false
        when {{ a }}.name_words[-1] != {{ b }}.name_words[-1] and not {{ b }}.is_cut then false
        else list_bool_and([
            pair[1] = pair[2]
            or (pair[1][1] = pair[2][1] and pair[1][1] > '9' and (
                -- A register drops any letters, and people keep the first ones.
                (not {{ b }}.is_ban and levenshtein(pair[1], pair[2]) = strlen(pair[1]) - strlen(pair[2]))
                or (strlen(pair[1]) <= 3 and starts_with(pair[2], pair[1]))
            ))
            for pair in list_zip(
                [ltrim(word, '@&+^#') for word in {{ a }}.name_words],
                [ltrim(word, '@&+^#') for word in {{ b }}.name_words]
            )
        ])
    end
{%- endmacro %}


{# "avenue Leclerc" for "avenue du Général Leclerc". #}
{% macro lacks_only_titles(short, long) -%}
    case
        when {{ short }}.name_words[-1] != {{ long }}.name_words[-1] or {{ short }}.name_words[-1][1] = '+' then false
        when not list_has_all({{ long }}.name_words, {{ short }}.name_words) then false
        else list_bool_and([
            word[1] = '+' or list_contains({{ short }}.name_words, word) for word in {{ long }}.name_words
        ])
    end
{%- endmacro %}


{#
    A slip may be in the name, the type or a particle. It is never in a figure, and a name of four letters is one
    letter from too many others.
#}
{% macro slip_cost(typed, known) -%}
    case
        when type_cost is not null and {{ is_one_slip(typed ~ '.name_key', known ~ '.name_key') }}
            then case when {{ may_slip(typed, known) }} then 1 + type_cost end
        when {{ is_one_slip(typed ~ '.full_key', known ~ '.full_key') }}
            then case when {{ may_slip(typed, known) }} then 1 end
    end
{%- endmacro %}


{% macro may_slip(typed, known) -%}
    {{ has_same_figures(typed, known) }}
    and (
        greatest(strlen({{ typed }}.name_key), strlen({{ known }}.name_key)) > 4
        or list_sort(string_split({{ typed }}.name_key, '')) = list_sort(string_split({{ known }}.name_key, ''))
    )
{%- endmacro %}
