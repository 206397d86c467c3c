{# The small numbers that describe a home. Each macro reads a cell as `in_figures` gives it. #}

{# Folded, with single spaces, and with `3` for `trois` and `3e` for `troisième`. `neuf` is left, as it also means new. #}
{% macro in_figures(column) -%}
    regexp_replace(array_to_string([
        coalesce(
            list_position(['un', 'deux', 'trois', 'quatre', 'cinq', 'six', 'sept', 'huit', '9', 'dix'], word)::varchar,
            list_position({{ ordinal_words() }}, word) || 'e',
            case word when 'une' then '1' when 'second' then '2e' else word end
        )
        for word in regexp_extract_all({{ fold(column) }}, '\pL+|\PL+')
    ], ''), '[\pZ\s_]+', ' ', 'g')
{%- endmacro %}


{# The number that is the first group of the pattern, which must match the whole text. #}
{% macro number_in(text, pattern) -%}
    try_cast(regexp_extract({{ text }}, '^(?:{{ pattern }})$', 1) as integer)
{%- endmacro %}


{# The least that `5+` or `5 et plus` can be is taken. #}
{% macro or_more() -%}
    (?: ?(?:et |ou )?(?:\+|plus))?
{%- endmacro %}


{# The pattern of `T3`, `F3 bis`, `type 3` or `3 pièces`. #}
{% macro named_rooms() -%}
    \b(?:[tfp]|type)[ -]?\d\d?(?: ?bis)?\b|\b\d\d?{{ or_more() }}[ -]?(?:p|pi?e?ces?|pcs|rooms?)\b
{%- endmacro %}


{# `5+`, or rooms named anywhere in the text, but for `T3/T4` or `2,5 pièces`. #}
{% macro parse_rooms(text) -%}
    coalesce(
        {{ number_in(text, '(?:>=|≥)? ?(\\d\\d?)(?: ?bis)?' ~ or_more() ~ '(?: ?\\(.*\\))?') }},
        case when not regexp_matches({{ text }}, '\d ?(?:[-/.,]|a|ou) ?[tf]?\d\d?(?: ?p|$)') then
            try_cast(regexp_extract(regexp_extract({{ text }}, '{{ named_rooms() }}'), '\d+') as integer)
        end
    )
{%- endmacro %}


{# `2`, `2 places`, `3+` or `aucun`. `oui` is at least one, and `R+1` is two levels. #}
{% macro parse_count(text) -%}
    coalesce(
        {{ number_in(text, '(\\d\\d?)' ~ or_more() ~ '(?: ?(?:places?|parkings?|garages?|box|dependances?|niveaux?|sdb|salles? d)[a-z \'\'’]*)?') }},
        {{ number_in(text, 'r(?:dc)? ?\\+ ?(\\d)(?: etages?)?') }} + 1,
        ({{ parse_boolean(text) }})::integer
    )
{%- endmacro %}


{# `3ème étage`, `étage 3/6`, `R+3` or `dernier (3e)`. `3 étages` counts those of the building. #}
{% macro parse_floor(text) -%}
    {{ number_in(text, [
        '(?:(?:au|etage|etg?|niveau|floor|dernier|n°|r ?\\+)[ .:(,]*)*(\\d\\d?)(?:' ~ ordinal_ending() | trim ~ '|st|rd|th)?',
        '(?:[ .,()]*(?:etage|etg?|floor|avant|dernier|rdc|gauche|droite|face|(?:avec|sans) asc[a-z]*|(?:/|sur) ?\\d\\d?(?: etages)?))*[.)]?',
    ] | join) }}
{%- endmacro %}


{# `vers 1930` or a date. A decade, a century or a range of years counts as its middle. #}
{% macro parse_year(text) -%}
    coalesce(
        {{ number_in(text, '(?:(?:construite?|en|vers|env|environ|circa|ca|~|≈|\\d\\d?/)[. ]*)*(\\d{4})(?:-\\d\\d-\\d\\d.*| env\\.?| environ| ?\\?| ?\\(.*\\))?') }},
        {{ number_in(text, 'annees? ((?:1[89]|20)\\d0)') }} + 5,
        {{ number_in(text, 'annees? ([3-9]0)') }} + 1905,
        {{ number_in(text, '(1\\d|20)' ~ ordinal_ending() | trim ~ '(?: siecle| s\\.?)?') }} * 100 - 50,
        list_position(
            ['xv', 'xvi', 'xvii', 'xviii', 'xix', 'xx'], regexp_extract({{ text }}, '^([xvi]+) ?(?:e|eme)?(?: siecle| s\.?)?$', 1)
        ) * 100 + 1350,
        (
            {{ number_in(text, '(?:de |entre )?(\\d{4}) ?(?:[-–/a]|et) ?\\d{4}') }} + try_cast(right({{ text }}, 4) as integer)
        ) // 2
    )
{%- endmacro %}


{# `D`, `classe D` or `D (210 kWh/m²/an)`. A figure alone is no label, which also depends on emissions. #}
{% macro parse_energy_label(text) -%}
    nullif(upper(regexp_extract(
        {{ text }},
        '^(?:(?:classe|class|dpe|lettre|etiquette|energie|energetique|\d+|kwh[^ ]*)[ :(/-]*)*\b([a-g])(?:[ :(/,-]*(?:\d|ges\b).*|[).*])?$',
        1
    )), '')
{%- endmacro %}
