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
    One row per `field` and `text`, with its parts in `tagged`: each phrase of the seed has become its value, the longest
    first, and neutral words are gone. `Très bon état, à rafraîchir` gives `<good> | <to_refresh>`.
#}
{% macro tagged_cells(texts) %}
    with recursive phrases as (

        select field as family, value, {{ cell_parts(in_figures('phrase')) }}[1] as phrase from {{ ref('value_words') }}

    ),

    -- A field has its own phrases, and those of its kind.
    candidates as (

        select
            field,
            text,
            ' ' || array_to_string({{ cell_parts('text') }}, '| ') as words,
            unnest(case left(field, 3)
                when 'has' then [field, 'equipment', 'yes_no', 'any']
                when 'is_' then [field, 'yes_no', 'any']
                else [field, 'any']
            end) as family
        from (select distinct field, text from {{ texts }})

    ),

    found as (

        select
            field,
            text,
            words,
            count(phrase) > count(value) as is_in_doubt,
            list([' ' || phrase, ' <' || value || '> '] order by length(phrase) desc, phrases.family != field, phrase)
                filter (where value is not null) as swaps
        from candidates
        left join phrases on candidates.family = phrases.family and contains(words, ' ' || phrase)
        group by field, text, words

    ),

    swapped as (

        select * from found
        union all
        select * replace (replace(words, swaps[1][1], swaps[1][2]) as words, swaps[2:] as swaps)
        from swapped
        where len(swaps) > 0

    )

    select field, text, is_in_doubt, trim(replace(words, ' <neutral>', '')) as tagged
    from swapped
    where coalesce(len(swaps), 0) = 0
{% endmacro %}


{# One row per `field` and `text`, with the value that its phrases give it. #}
{% macro phrase_values(texts) %}
    select
        field,
        text,
        case
            when is_in_doubt then null
            when field = 'sale_terms' then list_min({{ tags_in('tagged') }})
            when field = 'condition' then {{ tagged_condition('tagged') }}
            when left(field, 3) in ('has', 'is_') then {{ tagged_yes_or_no('tagged') }}
            else {{ tagged_opening('tagged', 'field') }}
        end as phrase_value
    from ({{ tagged_cells(texts) }})
{% endmacro %}


{% macro tags_in(tagged) -%}
    regexp_extract_all({{ tagged }}, '<([^>]+)>', 1)
{%- endmacro %}


{#
    Every word must be known, as any other may turn the sense: `Bon pour démolition`. A year only dates work that is done.
    Work to do may qualify what comes before it, but `Travaux RAS` is not work to do.
#}
{% macro tagged_condition(tagged) -%}
    case
        when regexp_full_match({{ tagged }}, '(?:<(?:new|renovated)>[ |]*\d{4}|<\w+>|[ |])+')
            and not regexp_matches({{ tagged }}, '<to_\w+> <(?:new|renovated|good)>|<to_renovate> \| <good>')
            then [state for state in {{ conditions_by_weight() }} if contains({{ tagged }}, '<' || state || '>')][1]
    end
{%- endmacro %}


{# Every word must be known, and all must agree, but for those that a denial covers. Any count or area is a yes. #}
{% macro tagged_yes_or_no(tagged) -%}
    [
        case when list_count(answers) = len(answers) and list_min(answers) = list_max(answers) then answers[1] end
        for answers in [[
            coalesce({{ parse_boolean('word') }}, try_cast(word as decimal(7, 2)) > 0)::varchar
            for word in regexp_extract_all({{ replace_each(tagged, [
                ('<denial> <false>', 'unknown'),
                ('<denial>(?: <true>)*', 'false'),
                ('(\\d)_', '\\1.'),
                ('\\bx(\\d)', '\\1'),
            ]) }}, '[^ |<>]+')
        ]]
    ][1]
{%- endmacro %}


{#
    French puts the noun first: `Maison avec studio` is a house, and `Terrain avec maison` is unreadable. Later parts must
    not say otherwise, nor count several homes. Rooms with no noun are a flat.
#}
{% macro tagged_opening(tagged, field) -%}
    [
        case
            when regexp_matches({{ tagged }}, '^\S+ [2-9] <(?:house|apartment)>') then null
            when list_min(openings) = list_max(openings) then openings[1]
        end
        for openings in [[
            coalesce(
                nullif(regexp_extract(part, '^[ #]*<([^>]+)>', 1), ''),
                case when {{ field }} = 'property_type' and trim(part) ^@ '#' then 'apartment' end
            )
            for part in string_split({{ tagged }}, '|')
        ]]
    ][1]
{%- endmacro %}
