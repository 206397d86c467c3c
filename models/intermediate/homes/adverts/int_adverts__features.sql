{%- set piece = '<has_[a-z_]+>' -%}
{%- set links = '(?: (?:de|d|du|des|l|la|le|les|un|une|a|au|aux|immediate?|<adjective>))*' -%}
{%- set others = '(?: (?:et|ou)(?: de| du| d)' ~ links ~ ' ' ~ piece ~ ')*' -%}
{%- set surroundings = '(?: (?:de|d|du|des|l|la|le|les|tou|toute|et|,|<amenity>))* <amenity>' -%}
{%- set state = '<(?:new|new_home|renovated|good|to_refresh|to_renovate)>' -%}
{%- set qualifiers = '(?: (?:<adjective>|[a-z]+ment|est|reste|sont|a|ont|ete|en|tre|tout|toute|et|quasi|:))*' -%}

with texts as (

    select * from {{ homes_ref('int_adverts__tagged') }}

),

-- What is nearby, possible or sold apart is not the home's.
owned as (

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
    from texts

),

equipment_statements as (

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

),

equipment as (

    select
        {% for column in equipment_columns() %}
            case when contains(mentioned, '<{{ column }}>') then contains(affirmed, '<{{ column }}>') end
                as {{ column }},
        {% endfor %}
        file_id,
        row_number
    from equipment_statements

),

-- The state of a kitchen or a roof is not that of the home, and `neuf` is also a number.
condition_statements as (

    select
        file_id,
        row_number,
        regexp_replace(tagged, concat_ws(
            '|',
            '<part>{{ qualifiers }}(?: {{ state }})+',
            '(?:[.,]|\bet) <has_[a-z_]+>{{ qualifiers }} {{ state }}',
            '{{ state }} <elsewhere>',
            '<no>(?: de| d)?(?: {{ state }})+',
            '<new> (?:etages|niveau|niveaux|piece|chambre|lot|an|ans|moi|minute|metre|m2|<home>)'
        ), '<other>', 'g') as tagged
    from texts

),

-- Work still to do outweighs work done.
conditions as (

    select
        file_id,
        row_number,
        case
            when contains(tagged, '<to_renovate>') then 'to_renovate'
            when contains(tagged, '<to_refresh>') then 'to_refresh'
            when contains(tagged, '<renovated>') then 'renovated'
            when contains(tagged, '<new_home>') then 'new'
            -- Anything can be new, so the word must follow the home itself, or stand alone.
            when regexp_matches(
                tagged,
                '(?:<home>|\b[tf] \d)(?: (?:\d+|piece|chambre|m2|de|<home>|<adjective>))*{{ qualifiers }} <new>'
            ) or regexp_matches(tagged, '(?:[.,]|\betat(?: :)?|\d (?:piece|m2)) <new>') then 'new'
            when contains(tagged, '<good>') then 'good'
        end as condition
    from condition_statements

)

select
    equipment.*,
    conditions.condition,
    floors.floor
from equipment
inner join conditions on equipment.file_id = conditions.file_id and equipment.row_number = conditions.row_number
left join {{ homes_ref('int_adverts__floors') }} as floors
    on equipment.file_id = floors.file_id and equipment.row_number = floors.row_number
