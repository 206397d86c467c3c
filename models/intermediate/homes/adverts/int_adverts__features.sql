{%- set piece = '<has_[a-z_]+>' -%}
{%- set terms = '<(?:' ~ special_terms() | join('|') ~ '|share|starting_price)>' -%}
{%- set state = '<(?:new|new_home|renovated|good|to_refresh|to_renovate)>' -%}
{%- set size = any_word('\\d+|piece|chambre|m2|de|<home>|<adjective>') ~ '*' -%}
{%- set qualifiers = any_word('<adjective>|[a-z]+ment|est|reste|a|ete|en|tre|tout|toute|<and>|quasi|:') ~ '*' -%}

-- Denials are taken out, and so is `neuf` where it is a number.
with texts as (

    select
        file_id,
        row_number,
        tagged as mentioned,
        regexp_replace(tagged, concat_ws(
            '|',
            '<no>{{ articles() }} {{ piece }}(?: (?:<or>|/){{ articles() }} {{ piece }})*',
            '<no>(?: (?:de|d|du|une?|la|en|vente|vendu))* {{ terms }}(?: (?:<or>|/)(?: de| d| en)? {{ terms }})*',
            '(?:{{ piece }}|{{ terms }}) (?:: <no>|: 0\b|<no> [.,]|<refused>)',
            '<no>(?: de| d)?(?: {{ state }}| <haggled>)+',
            '<new> (?:etages|niveau|niveaux|piece|chambre|lot|an|ans|moi|minute|metre|m2|<home>)'
        ), '<other>', 'g') as affirmed
    from {{ homes_ref('int_adverts__of_home') }}

),

features as (

    select
        file_id,
        row_number,
        {% for column in equipment_columns() %}
            case when contains(mentioned, '<{{ column }}>') then contains(affirmed, '<{{ column }}>') end
                as {{ column }},
        {% endfor %}
        case
            {% for condition in conditions_by_weight() %}
                {% if condition == 'new' %}
                    -- Anything can be new, so the word must follow the home itself, or stand alone.
                    when regexp_matches(affirmed, concat_ws(
                        '|',
                        '<new_home>',
                        '(?:<home>|\b[tf] \d){{ size }}{{ qualifiers }} <new>',
                        '(?:[.,]|\betat(?: :)?|\d (?:piece|m2)) <new>'
                    )) then 'new'
                {% else %}
                    when contains(affirmed, '<{{ condition }}>') then '{{ condition }}'
                {% endif %}
            {% endfor %}
        end as condition,
        case
            {% for name in special_terms() %}
                when contains(affirmed, '<{{ name }}>') then '{{ name }}'
            {% endfor %}
            when contains(affirmed, '<share>') then 'partial_ownership'
            -- Some call an asking price a `mise à prix`, but nobody haggles at an auction.
            when contains(affirmed, '<starting_price>') and not contains(affirmed, '<haggled>') then 'auction'
            -- A bouquet is of flowers, until it has a price.
            when regexp_matches(affirmed, '<payment>(?: de| :| fai| hai)* (?:\d{3}|\d+[ _]\d{3}|\d+ k)')
                then 'life_annuity'
        end as sale_terms
    from texts

)

select features.*, floors.floor
from features
left join {{ homes_ref('int_adverts__floors') }} as floors
    on features.file_id = floors.file_id and features.row_number = floors.row_number
