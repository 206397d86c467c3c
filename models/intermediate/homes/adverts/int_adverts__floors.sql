{%- set any_floor = '(?:#\\d+|<ground_floor>)' -%}
{%- set last = '(?: <and>(?: avant)? dernier)' -%}
{%- set out_of = '(?: (?:/|sur) #?\d+)' -%}
{%- set ends = '(?: [.,]| <with>| <no>| <has_elevator>| sur (?:cour|rue))' -%}
{%- set asides = any_word('[a-z0-9_]+|,|<(?:adjective|new|renovated|good|to_refresh|to_renovate)>') -%}
{%- set a_floor = [
    '<ground_floor>',
    '#\\d+(?: (?:<and>|/) #\\d+)?' ~ out_of ~ '?' ~ last ~ '? (?:etages?|etg|<and> \\.)',
    '#\\d+' ~ last,
    '#\\d+' ~ out_of ~ '?(?: <with>| <no>| par) <has_elevator>',
    '\\bau #\\d+(?:' ~ out_of ~ '|' ~ ends ~ '| d une? <(?:home|building)>)',
    '\\bau \\d+' ~ last ~ '? etage\\b|\\bniveau : \\d\\d?\\b',
    '\\betage (?:: |n )?(?:#\\d+|\\d\\d?(?:' ~ out_of ~ '|' ~ ends ~ '| [a-z<>_]+ :| d une? | <and> dernier))',
] | join('|') -%}

-- An ordinal is written #3. That of an arrondissement, or of a range of floors, is not the flat's.
with statements as (

    select
        file_id,
        row_number,
        regexp_replace(tagged, concat_ws(
            '|',
            '(?:\bpari|\blyon|\bmarseille) #\d+(?: etage (?:eleve|intermediaire))?',
            '#\d+ (?:arrondissement|arr|etage (?:eleve|intermediaire))',
            '(?:<no>|\bjusqu|\bdessu|\bdessou)(?: en| au| de| d| du| un)* {{ any_floor }}',
            '<ground_floor> (?:\+|<and> \d|<and> de|commercial)|\bd un <ground_floor>',
            '\bdu {{ any_floor }} au #\d+',
            ' (?:l|d|de \d+|un) etage\b'
        ), '<other>', 'g') as tagged
    from {{ homes_ref('int_adverts__of_home') }}
    where property_type = 'apartment'

),

-- The floor that is said of the home by name, else the first: later ones are those of a duplex's rooms.
mentions as (

    select
        file_id,
        row_number,
        coalesce(
            nullif(regexp_extract(tagged, '(?:<home>|\b[tf] \d){{ asides }}*? ({{ a_floor }})', 1), ''),
            regexp_extract(tagged, '{{ a_floor }}')
        ) as mention
    from statements

)

select
    file_id,
    row_number,
    case when mention = '<ground_floor>' then 0 else regexp_extract(mention, '\d+')::integer end as floor
from mentions
where mention != '' and floor <= 70
