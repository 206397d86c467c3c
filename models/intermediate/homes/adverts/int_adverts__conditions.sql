{%- set state = '<(?:new|new_home|renovated|good|to_refresh|to_renovate)>' -%}
{%- set qualifiers = '(?: (?:<adjective>|[a-z]+ment|est|reste|sont|a|ont|ete|en|tre|tout|toute|et|quasi|:))*' -%}

-- The state of a kitchen or a roof is not that of the home, and `neuf` is also a number.
with statements as (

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
    from {{ ref('int_adverts__tagged') }}

)

-- Work still to do outweighs work done.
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
            tagged, '(?:<home>|\b[tf] \d)(?: (?:\d+|piece|chambre|m2|de|<home>|<adjective>))*{{ qualifiers }} <new>'
        ) or regexp_matches(tagged, '(?:[.,]|\betat(?: :)?|\d (?:piece|m2)) <new>') then 'new'
        when contains(tagged, '<good>') then 'good'
    end as condition
from statements
