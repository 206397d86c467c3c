{%- set any_floor = '(?:#\\d+|<ground_floor>)' -%}
{%- set last = '(?: (?:et|&)(?: avant)? dernier)' -%}
{%- set out_of = '(?: (?:/|sur) #?\d+)' -%}
{%- set ends = '(?: [.,]| avec| <no>| <has_elevator>| sur (?:cour|rue))' -%}

-- An ordinal is written #3. Those of a district, a cellar or a shop are not the flat's floor.
with statements as (

    select
        file_id,
        row_number,
        regexp_replace(tagged, concat_ws(
            '|',
            '(?:\bpari|\blyon|\bmarseille) #\d+(?: etage (?:eleve|intermediaire))?',
            '#\d+ (?:arrondissement|arr|etage (?:eleve|intermediaire))',
            '<annex>(?: [a-z0-9]+| <adjective>){0,4}? (?:au|en|du) {{ any_floor }}',
            '(?:[.,]| et| une?| sa| son) <has_(?:cellar|parking|attic)>(?: <adjective>)* (?:au|en) {{ any_floor }}',
            '(?:<no>|\bjusqu|\bdessu|\bdessou)(?: en| au| de| d| du| un)* {{ any_floor }}',
            '<ground_floor> (?:\+|et \d|et de|commercial)|\bd un <ground_floor>|\bdu {{ any_floor }} au #\d+',
            ' (?:l|d|de \d+|un) etage\b'
        ), '<other>', 'g') as tagged
    from {{ homes_ref('int_adverts__tagged') }}
    where property_type = 'apartment'

),

-- The first floor that is named: later ones are those of a duplex's rooms.
mentions as (

    select
        file_id,
        row_number,
        regexp_extract(tagged, concat_ws(
            '|',
            '<ground_floor>',
            '#\d+(?: (?:et|/) #\d+)?{{ out_of }}?{{ last }}? (?:etages?|etg|et \.)',
            '#\d+{{ last }}',
            '#\d+{{ out_of }}?(?: avec| <no>| par) <has_elevator>',
            '\bau #\d+(?:{{ out_of }}|{{ ends }}| d une? <home>)',
            '\bau \d+{{ last }}? etage\b|\bniveau : \d\d?\b',
            '\betage (?:: |n )?(?:#\d+|\d\d?(?:{{ out_of }}|{{ ends }}| [a-z<>_]+ :| d une? | et dernier))'
        )) as mention
    from statements

)

select
    file_id,
    row_number,
    case when mention = '<ground_floor>' then 0 else regexp_extract(mention, '\d+')::integer end as floor
from mentions
where mention != '' and floor <= 70
