{%- set piece = '<has_[a-z_]+>' -%}
{%- set links = '(?: (?:de|d|du|des|l|la|le|les|un|une|a|au|aux|immediate?|<adjective>))*' -%}
{%- set others = '(?: (?:et|ou)(?: de| du| d)' ~ links ~ ' ' ~ piece ~ ')*' -%}
{%- set surroundings = '(?: (?:de|d|du|des|l|la|le|les|tou|toute|et|,|<amenity>))* <amenity>' -%}

-- What is nearby, possible or sold apart is not the home's.
with owned as (

    select
        file_id,
        row_number,
        regexp_replace(tagged, concat_ws(
            '|',
            '<near>(?:{{ surroundings }} (?:et|ou))?{{ links }} {{ piece }}{{ others }}',
            '<near>{{ surroundings }} ,{{ links }} {{ piece }} (?:,|et){{ links }} <amenity>',
            '<possible>(?: [a-z]+){0,3}?{{ links }} {{ piece }}(?: (?:et|ou){{ links }} {{ piece }})*',
            '{{ piece }}(?: <adjective>| {{ piece }}| libre| <possible>)* (?:<elsewhere>|<possible> [.,]|<near> [.,])',
            '{{ piece }} (?:de|du|sur)(?: [a-z]+| <amenity>){1,3} (?:<near> [.,]|a \d+ (?:min|mn|m)\b)',
            '{{ piece }} a (?:moin de |environ )?\d+ (?:min|mn|minute|m|metre|km)\b',
            '\ba \d+ (?:min|mn|minute|m|metre|km)(?: a pied)? (?:de|du|des|d){{ links }} {{ piece }}'
        ), '<other>', 'g') as tagged
    from {{ ref('int_adverts__tagged') }}

),

statements as (

    select
        file_id,
        row_number,
        tagged as mentioned,
        regexp_replace(tagged, concat_ws(
            '|',
            '<no>{{ links }} {{ piece }}(?: (?:ou|/){{ links }} {{ piece }})*',
            '{{ piece }} (?:: <no>|: 0 |<no> [.,])'
        ), '', 'g') as affirmed
    from owned

)

select
    {% for column in equipment_columns() %}
        case when contains(mentioned, '<{{ column }}>') then contains(affirmed, '<{{ column }}>') end as {{ column }},
    {% endfor %}
    file_id,
    row_number
from statements
