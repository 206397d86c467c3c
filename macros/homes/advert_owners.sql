{# The terms of a sale whose price is not the home's market price. Each is a tag, and a reason to leave the sale out. #}
{% macro special_terms() %}
    {{ return(['life_annuity', 'instalment_sale', 'partial_ownership', 'auction']) }}
{% endmacro %}


{# The pattern of a space and one of these words or tags. #}
{% macro any_word() -%}
    (?: (?:{{ varargs | join('|') }}))
{%- endmacro %}


{# The articles and adjectives before a noun. #}
{% macro articles() -%}
    {{ any_word('de|d|du|des|l|la|le|les|un|une|a|au|aux|tou|toute|immediate?|nombreux|nombreuse|<adjective>|<private>') }}*
{%- endmacro %}


{#
    All that an advert speaks of besides the home, in the order in which it is set aside. `passages` are the patterns
    of what is said of it, in tagged text. `takes` is what is then its own, and not the home's: its first group is kept.
#}
{% macro advert_owners() %}
    {% set the = articles() %}
    {% set plain = '[a-z0-9_]+|<adjective>|<private>' %}
    {% set word = any_word(plain) %}
    {% set and_or = any_word('<and>|<or>|/') %}
    {% set joint = any_word(',|<and>|<or>|/') %}
    {% set subject = '\\. (?:le|la|l|ce|cet|cette)' %}

    {% set piece = '<has_[a-z_]+!?>' %}
    {% set state = '<(?:new|renovated|good|to_refresh|to_renovate)>' %}
    {% set floor = '(?:#\\d+|<ground_floor>)' %}
    {% set could = '<(?:possible|option)>' %}
    {% set terms = '<(?:' ~ special_terms() | join('|') ~ ')>' %}

    {# Only these can be a town's. A balcony or a cellar ends a list of places. #}
    {% set public = '<has_(?:pool|garden|parking|terrace)>' %}
    {% set place = '<(?:amenity|shop)>' %}
    {% set of_town = any_word(plain, public, place, '<district>|<elsewhere>|<other>') %}
    {% set list_of_town = '(?:' ~ of_town ~ '|' ~ and_or ~ ')*' %}
    {% set item = of_town ~ '{1,6}' %}
    {% set heading_an_item = '((?:^|<near>|<with>|<and>|<or>|[.,:/]|\\bdu|\\bdes|\\bde la)' ~ the ~ ' ?)' %}
    {% set of_building = any_word(plain, place, state, '<has_(?:pool|garden|parking|elevator)>|<and>|<annex>|<other>') %}
    {% set qualifiers = any_word('<adjective>|<private>|[a-z]+ment|est|reste|sont|a|ont|ete|en|tre|tout|toute|<and>|quasi|:') ~ '*' %}

    {{ return({
        'others': {
            'passages': [
                piece ~ any_word('<adjective>|<private>|libre|est|sont|vendue?|disponible|de \\d+ m2', could, piece) ~ '*(?: (?:du|de la) [a-z]+)? <elsewhere>',
                public ~ ' (?:du|de la|de l) <amenity>',
                '(?:\\b(?:rue|avenue|boulevard|bd|impasse|chemin|route|quai|arret)|<district>) (?:du|des|de la) ' ~ piece,
            ],
            'takes': '()' ~ piece,
        },
        'plans': {
            'passages': [
                could ~ ' :(?:' ~ word ~ '|' ~ joint ~ '| ' ~ piece ~ ')*',
                could ~ any_word(plain, could) ~ '{0,6}? ' ~ piece ~ '(?: <adjective>)*(?:' ~ and_or ~ the ~ ' ' ~ piece ~ ')*',
                piece ~ any_word('<adjective>|<private>|libre|est|serait', piece) ~ '* ' ~ could ~ ' (?:[.,]|<and>|sur|etre)',
            ],
            'takes': '()' ~ piece,
        },
        'other_offers': {
            'passages': [
                '<option>' ~ any_word('de|d|du|une?|la|le|l|ce|en|etre|aussi|egalement|vente|vendre|vendue?|achat|acheter|acquerir|acquisition|<home>|<option>|:') ~ '* ' ~ terms ~ '(?:' ~ and_or ~ '(?: en| de)? ' ~ terms ~ ')*',
                terms ~ any_word('libre|occupe|est|serait|aussi|egalement') ~ '* <option> (?:[.,]|<and>|sur|etre)',
            ],
            'takes': '()' ~ terms,
        },
        'sellers_of_the_whole': {
            'passages': ['[^.]*(?:\\b(?:vendue?|vendent|cedent)|\\. vente)' ~ any_word(plain, '<and>|<with>|<home>') ~ '{0,8} <freehold>[^.]*'],
            'takes': '()<partial_ownership>',
        },
        'shared_ground': {
            'passages': ['<share>' ~ any_word('dan|sur|de|d|du|des|la|le|les|l|une?|<adjective>') ~ '* (?:cour|chemin|passage|allee|impasse|voie|voirie|acce|puit|mur|parcelle|terrain|<has_[a-z]+!?>|<other>|<part>)'],
            'takes': '()<share>',
        },
        'surroundings': {
            'passages': [
                '(?:' ~ subject ~ ' <district>' ~ word ~ '{0,4} <with>|\\. <near> :)(?:' ~ of_town ~ '|' ~ joint ~ '| <with>)*',
                '<near>' ~ list_of_town ~ '(?:(?: ,' ~ list_of_town ~ ')* ,(?:' ~ the ~ ' ' ~ place ~ '| (?:de|du|des|d)' ~ the ~ ' ' ~ public ~ ')' ~ list_of_town ~ ')?',
            ],
            'takes': heading_an_item ~ '(?:' ~ public ~ '|<shop>)',
        },
        'listed_places': {
            'passages': [
                '\\.' ~ item ~ '(?:(?: ,' ~ item ~ ')* <and>' ~ item ~ ')? <near> [.,]',
                public ~ '(?: <adjective>)*(?: (?:de|du|sur)' ~ of_town ~ '{1,3})? <near> (?:[.,]|de (?:la|l) <(?:home|building)>)',
                place ~ '(?:' ~ word ~ '{0,2}(?: ,' ~ item ~ ')* (?:,|<and>)' ~ the ~ ' ' ~ place ~ '(?: , <has_pool>)?)*(?: <and>' ~ the ~ ' ' ~ public ~ ')?',
            ],
            'takes': heading_an_item ~ public,
        },
        'grounds_of_building': {
            'passages': [
                '(?:' ~ subject ~ ' <building>(?:' ~ of_building ~ '| ,)*|<building>' ~ of_building ~ '*)(?: <with>(?:' ~ of_building ~ '| ,)*(?: <and> <with>' ~ of_building ~ '*)?| , <has_pool>)?',
                '<has_(?:pool|garden)>(?: <adjective>)* (?:de|dan|au sein de) (?:la|l) <building>',
            ],
            'takes': '()<has_(?:pool|garden)>',
        },
        'parts': {
            'passages': [
                '<(?:part|building|annex)>(?: de (?:la|l) <home>)?' ~ word ~ '{0,3}?' ~ qualifiers ~ '(?: ' ~ state ~ ')+',
                '(?:(?:[.,]|\\bun|' ~ subject ~ ') <district>|(?:[.,]|<and>) ' ~ piece ~ ')' ~ qualifiers ~ ' ' ~ state,
                state ~ '(?: <elsewhere>| (?:de|du|des|sur|pour|dan)(?: la| le| les| l)? <part>)',
            ],
            'takes': '()' ~ state,
        },
        'other_premises': {
            'passages': [
                '(?:<annex>|<elsewhere>|\\.' ~ the ~ ' <has_(?:cellar|parking!?|attic)>)' ~ word ~ '{0,5}? (?:au|en|du|le) ' ~ floor,
                '<annex>' ~ any_word(plain, '<and>|/|<annex>') ~ '{0,7}? (?:au|en) <ground_floor>',
                '\\.' ~ the ~ ' <annex>' ~ any_word(plain, ',|<and>|/|<annex>') ~ '{0,9}? (?:au|en) <ground_floor> \\.',
                '(?:<shop>|(?:,|<and>|\\bune?|<adjective>) <has_(?:cellar|parking!?)>)' ~ word ~ '{0,5}? (?:au|en|du|le) <ground_floor>',
                '\\.(?: au| en| le)? <ground_floor>(?: de (?:l|la) <building>)?(?: [,:])?' ~ any_word(plain, '<with>') ~ '{0,5} <shop>',
                '\\. (?:au|en|le) <ground_floor>(?: [,:])?' ~ word ~ '{0,3} une? <(?:annex|has_cellar|has_parking)>',
                '\\. une?' ~ word ~ '{1,4} (?:occupe|est|se trouve)' ~ word ~ '{1,3} <ground_floor>',
                '\\. le <ground_floor> de (?:l|la) <building>',
                subject ~ ' <building>(?:' ~ of_building ~ '| ,| <with>)* <ground_floor>',
            ],
            'takes': '()' ~ floor,
        },
        'agency': {
            'passages': [
                '<agency>(?: \\. ' ~ terms ~ ' [.,]|' ~ any_word(plain, terms, '<agency>|<and>|<or>|[,:/]') ~ '{1,14})',
                terms ~ ' [,/] <agency> [.,/]',
                '\\b(?:agence|groupe)' ~ word ~ '{0,2} ' ~ terms ~ ' vou',
            ],
            'takes': '()' ~ terms,
        },
    }) }}
{% endmacro %}


{# The text with `<other>` for what this owner takes. It is cut around its passages, so every second piece is one. #}
{% macro set_aside(text, owner) -%}
    array_to_string([
        list_transform(range(1, len(pieces) + 1), lambda nth: if(
            nth % 2 = 0, regexp_replace(pieces[nth], '{{ owner.takes }}', '\1<other>', 'g'), pieces[nth]
        ))
        for pieces in [string_split(regexp_replace({{ text }}, '{{ owner.passages | join("|") }}', '|\0|', 'g'), '|')]
    ][1], '')
{%- endmacro %}
