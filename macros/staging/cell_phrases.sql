{#
    A text as a list of its parts, of which `Maison / Villa` and `Oui, 2 places` have two. Each is words without
    punctuation or plurals, with a space after each. `#` stands for any `T3` or `3 pièces`.
#}
{% macro cell_parts(text) -%}
    string_split({{ replace_each(text, [
        ('[ /,(-]*(?:' ~ named_rooms() ~ ')[ /,)-]*', ' # '),
        ('(\\d)[.,](\\d)', '\\1_\\2'),
        ('[/,;+(&]| (?:ou|et|mais|-) ', '|'),
        ('([\\d\\p{So}])([a-z])', '\\1 \\2'),
        ('([a-z]{3})s\\b', '\\1'),
        ('([a-z]{3}e)e\\b', '\\1'),
        ('[^a-z\\d_#|\\p{So}]+', ' '),
        ('^[ |]+|[ |]+$', ''),
        (' ?\\| ?', ' |'),
    ]) }} || ' ', '|')
{%- endmacro %}


{#
    One row per `field` and `text`, with the value of the phrase that it opens with. French puts the noun first:
    `Maison avec studio` is a house, and `Terrain avec maison` is unreadable. Its later parts must not say otherwise.
#}
{% macro phrase_values(texts) %}
{%- set fillers = [
    '#', '1', 'a vendre', 'vente', 'en', 'de', 'sur', 'vue', 'etat', 'general', 'tre', 'assez', 'plutot', 'tout',
    'entierement', 'completement', 'totalement', 'recemment', 'globalement',
    'beau', 'bel', 'belle', 'jolie?', 'grande?', 'petite?', 'ancien', 'ancienne', 'vieille', 'charmante?',
] %}
    with phrases as (

        select field as family, value, {{ cell_parts(in_figures('phrase')) }}[1] as phrase from {{ ref('value_words') }}

    ),

    parts as (

        select field, text, unnest(parts) as words, generate_subscripts(parts, 1) as position
        from (select distinct field, text, {{ cell_parts('text') }} as parts from {{ texts }})

    ),

    -- A field has its own phrases, and those of its kind.
    candidates as (

        select
            *,
            regexp_replace(words, '^(?:(?:{{ fillers | join('|') }}) )+', '') as bare_words,
            replace(split_part(words, ' ', 1), '_', '.') as first_word,
            unnest(case left(field, 3)
                when 'has' then [field, 'equipment', 'yes_no'] when 'is_' then [field, 'yes_no'] else [field]
            end) as family
        from parts

    ),

    -- The longest phrase wins, then the field's own. Any count or area is a yes.
    read_parts as (

        select
            field,
            text,
            position,
            count(phrase) > count(value) as is_in_doubt,
            coalesce(
                arg_max(value, (length(phrase), phrases.family = field)),
                bool_or(coalesce({{ parse_boolean('first_word') }}, try_cast(first_word as decimal(7, 2)) > 0))
                    filter (where candidates.family = 'yes_no')::varchar
            ) as part_value
        from candidates
        left join phrases on candidates.family = phrases.family and case
            when value is null or field = 'sale_terms' then contains(' ' || words, ' ' || phrase)
            else words ^@ phrase or bare_words ^@ phrase
        end
        group by field, text, position

    )

    select
        field,
        text,
        case
            when bool_or(is_in_doubt) then null
            when field = 'sale_terms' then min(part_value)
            when bool_or(position = 1 and part_value is null) then null
            when field = 'condition' then arg_min(part_value, list_position({{ conditions_by_weight() }}, part_value))
            when min(part_value) = max(part_value) then min(part_value)
        end as phrase_value
    from read_parts
    group by field, text
{% endmacro %}
