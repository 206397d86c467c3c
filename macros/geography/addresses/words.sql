{#
    Addresses, streets and towns are compared as words without case or accents, their abbreviations written out.
    A sign before a word gives its role in the seed `address_words`:

        12 bis av. du Gal-Leclerc, St-Mandé   ->   12_b @avenue -du +general leclerc , ^saint mande

    `@` is a type of street, `&` an estate, `-` a particle, `+` a title or first name, `^` an adjective, and `#` a
    number that is part of a name.
#}
{% macro with_address_words(rows, key, text) %}
    with split as (

        select {{ key }}, unnest(tokens) as word, generate_subscripts(tokens, 1) as position
        from (select {{ key }}, string_split({{ text }}, ' ') as tokens from {{ rows }})

    ),

    meanings as (

        select
            word,
            case when role != 'filler' then concat(
                case role
                    when 'street_type' then '@' when 'estate' then '&' when 'particle' then '-'
                    when 'title' then '+' when 'adjective' then '^' when 'number' then '#'
                end,
                meaning,
                ' @' || street_type
            ) end as meaning
        from {{ ref('address_words') }}

    ),

    joined as (

        select
            {{ key }},
            string_agg(if(meanings.word is null, split.word, meanings.meaning), ' ' order by position) as words
        from split
        left join meanings on split.word = meanings.word
        where split.word != ''
        group by {{ key }}

    )

    select * from {{ rows }} inner join joined using ({{ key }})
{% endmacro %}


{# Letters, digits, and those of `kept`. #}
{% macro plain_letters(text, kept='') -%}
    {{ fold(text) }}.replace('œ', 'oe').replace('æ', 'ae').regexp_replace('[^a-z0-9{{ kept }}]+', ' ', 'g')
{%- endmacro %}


{# The name of a street or of a town as a register writes it. #}
{% macro plain_name(text) -%}
    {{ plain_letters(text) }}
        .regexp_replace('(\d) ?(?:i?eme|ere?|e)\b', '\1', 'g')
        {{ join_compounds() }}
{%- endmacro %}


{% macro join_compounds() -%}
    .replace('rond point', 'rondpoint').replace('lieu dit', 'lieudit').replace(' n d ', ' nd ')
{%- endmacro %}


{# Words as one, so that no hyphen or space matters. #}
{% macro joined_words(words) -%}
    translate({{ words }}, ' @&-+^#_', '')
{%- endmacro %}


{#
    Adds to rows with `words` what streets are compared on: the `street_type`, the other words but for particles
    (`name_words`), those as one (`name_key`), and everything as one (`full_key`).
#}
{% macro with_street_keys(rows) %}
    with once as (

        select
            *,
            -- The DGFiP may give a type twice, as in GR GRANDE RUE. Initials may well repeat.
            string_split(words, ' ') as all_words,
            list_sort(list_distinct([
                if(strlen(all_words[place]) = 1, place, list_position(all_words, all_words[place]))
                for place in range(1, len(all_words) + 1)
            ])) as first_places,
            list_filter(list_select(all_words, first_places), lambda word: word[1] != '-') as kept,
            regexp_extract(words, '^(?:[-^]\w+ )*?([@&]\w+)', 1) as type_word,
            list_filter(kept, lambda word: word != type_word) as other_words
        from {{ rows }}

    )

    select
        * exclude (all_words, first_places, kept, type_word, other_words),
        case when other_words != [] then nullif(type_word, '') end as street_type,
        if(other_words = [], kept, other_words) as name_words,
        {{ joined_words("array_to_string(name_words, '')") }} as name_key,
        {{ joined_words('words') }} as full_key
    from once
{% endmacro %}


{# Two names that are nearly the same share one of these: the start of a word, or either end of the whole. #}
{% macro name_fragments() -%}
    list_distinct(
        [left(ltrim(word, '@&+^#'), 3) for word in name_words]
        || [left(name_key, 3), right(name_key, 3)]
        || if(strlen(name_key) <= 7, [left(name_key, 2), name_key[1] || '-' || name_key[-1]], [])
    )
{%- endmacro %}


{# One letter added, dropped, changed, or swapped with the next. The first tests only spare the last, which is slow. #}
{% macro is_one_slip(a, b) -%}
    case
        when abs(strlen({{ a }}) - strlen({{ b }})) > 1 then false
        when jaro_similarity({{ a }}, {{ b }}) < 0.75 then false
        else damerau_levenshtein({{ a }}, {{ b }}) <= 1
    end
{%- endmacro %}


{% macro has_same_figures(a, b) -%}
    regexp_replace({{ a }}.name_key, '\D', '', 'g') = regexp_replace({{ b }}.name_key, '\D', '', 'g')
{%- endmacro %}


{# `b` for bis, as in DVF. #}
{% macro short_suffix(suffix) -%}
    coalesce(regexp_replace(lower({{ suffix }}), '^(?:(b)is|(t)er|(q)uater)$', '\1\2\3'), '')
{%- endmacro %}
