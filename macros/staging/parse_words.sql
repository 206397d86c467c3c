{% macro parse_text(column) -%}
    {{ column }}
{%- endmacro %}


{# Without case or accents. #}
{% macro fold(column) -%}
    lower(strip_accents({{ column }}))
{%- endmacro %}


{# The value whose pattern matches the whole cell, once folded and with one space between its words. #}
{% macro parse_word(column, patterns) -%}
    case when {{ column }} is not null then [
        case
            {%- for value, pattern in patterns.items() %}
            when regexp_full_match(words, '{{ pattern }}') then '{{ value }}'
            {%- endfor %}
        end
        for words in [regexp_replace({{ fold(column) }}, '[\pZ_-]+', ' ', 'g')]
    ][1] end
{%- endmacro %}


{% macro parse_boolean(column, other_yes='x') -%}
    ({{ parse_word(column, {
        'true': 'true|t|yes|y|oui|o|vrai|avec|1([.,]0+)?|' ~ other_yes,
        'false': 'false|f|no|n|non|faux|sans|aucune?|0([.,]0+)?',
    }) }})::boolean
{%- endmacro %}


{# A column such as `balcon` may hold a count, an area or a kind. #}
{% macro parse_equipment(column) -%}
    {{ parse_boolean(column, other_yes=[
        'x|[1-9]\\d*([.,]\\d+)?( ?m[2²])?',
        '(vue )?(mer|lac|montagne|degagee|panoramique)',
        'box|garage|parking|couverte?|fermee?|interieure?|exterieure?|sous sol|privee?|privati(f|ve)',
    ] | join('|')) }}
{%- endmacro %}


{% macro parse_property_type(column) -%}
    {{ parse_word(column, {
        'apartment': '(app?arte?ments?|app?art|appt|flat|studio|studette|duplex|triplex|loft)\\.?( [tf]\\d| \\d pieces?| duplex)?',
        'house': '(houses?|maisons?|villa|pavillon)( [tf]\\d| \\d pieces?| de (ville|village|campagne)| individuelle| ?/ ?villa)?',
    }) }}
{%- endmacro %}


{% macro parse_condition(column) -%}
    {{ parse_word(column, {
        'new': 'new|(etat )?(neuf|neuve)',
        'renovated': 'renovated|(etat |entierement )?(renovee?|refaite?( a neuf)?)',
        'good': 'good|(en )?(tres )?(bon|excellent|parfait)( etat( general)?)?',
        'to_refresh': 'to refresh|(etat )?a rafraichir|rafraichissement( a prevoir)?',
        'to_renovate': 'to renovate|(etat )?a (renover|restaurer)|(gros )?travaux( a prevoir)?',
    }) }}
{%- endmacro %}


{% macro parse_energy_label(column) -%}
    nullif(regexp_extract(upper({{ column }}), '^(?:CLASSE |DPE )?([A-G])$', 1), '')
{%- endmacro %}


{# `3`, `T3`, `F3`, `3 pièces` or `studio`. #}
{% macro parse_rooms(column) -%}
    case
        when lower({{ column }}) = 'studio' then 1
        when regexp_full_match({{ fold(column) }}, '[tf] ?\d\d?( ?bis)?|\d\d?\pZ?(p\.?|pieces?|pces?)')
            then regexp_extract({{ column }}, '\d+')::integer
        else {{ parse_integer(column) }}
    end
{%- endmacro %}


{# The French ordinals, from the first. #}
{% macro ordinal_words() %}
    {{ return([
        'premier', 'deuxieme', 'troisieme', 'quatrieme', 'cinquieme', 'sixieme', 'septieme', 'huitieme',
        'neuvieme', 'dixieme', 'onzieme', 'douzieme', 'treizieme', 'quatorzieme', 'quinzieme', 'seizieme',
    ]) }}
{% endmacro %}


{# What follows the digits of an ordinal, in folded text. #}
{% macro ordinal_ending() -%}
    (?: ?(?:i?emes?|i?ere?|em|nde?|°|º|ᵉʳ|ᵉ)|e)
{%- endmacro %}


{# `3`, `3ème étage`, `troisième`, `étage 3/6` or `RDC`. #}
{% macro parse_floor(column) -%}
    case when {{ column }} is not null then [
        case
            when regexp_full_match(words, 'r\.?d\.?[cj]\.?|rc|rez([- ]de[- ](chaussee|jardin))?') then 0
            when regexp_full_match(words, 'sous[- ]sol') then -1
            when regexp_full_match(words, '(r ?\+ ?)?\d\d?{{ ordinal_ending() }}?') then regexp_extract(words, '\d+')::integer
            else coalesce(
                list_position({{ ordinal_words() }}, replace(words, 'second', 'deuxieme')), {{ parse_integer('words') }}
            )
        end
        for words in [
            regexp_replace({{ fold(column) }}, '^(au |etage )| et dernier| ?etages?| ?(/|sur) ?\d\d?', '', 'g')
        ]
    ][1] end
{%- endmacro %}
