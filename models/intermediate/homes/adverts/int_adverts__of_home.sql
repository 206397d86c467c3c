{%- set distance = '\\ba (?:(?:moin de|environ|seulement|peine) )?(?:\\d[\\d_]*|deux|troi|cinq|dix|quinze)' -%}
{%- set marks = [
    (distance ~ ' (?:min|mn|minute|m|metre|km)\\b(?: <near>| en voiture| de marche)?', '<near>'),
    ('\\bet\\b', '<and>'),
    ('\\bou\\b', '<or>'),
    ('\\bavec\\b', '<with>'),
    ('<building>((?: <adjective>)*) <new>', '<building>\\1 <new_home>'),
    ('\\b(?:[tf] \\d|(?:\\d+|deux|troi|quatre) piece [^:])', '<rooms> \\0'),
    ('(<has_(?:pool|garden|parking|terrace))>((?: <adjective>)* (?:<private>|de \\d\\d?\\d? m2))', '\\1!>\\2'),
] -%}

-- Joints and distances get tags too. `T3` turns the talk back to the home, and `!` marks a piece as private.
with marked as (

    select * replace ({{ replace_each('tagged', marks) }} as tagged) from {{ homes_ref('int_adverts__tagged') }}

),

{% for name, owner in advert_owners().items() %}
    without_{{ name }} as (

        select * replace ({{ set_aside('tagged', owner) }} as tagged)
        from {{ 'marked' if loop.first else 'without_' ~ loop.previtem[0] }}

    ),
{% endfor %}

unmarked as (

    select * replace (regexp_replace(tagged, '<rooms> |!', '', 'g') as tagged)
    from without_{{ advert_owners() | last }}

)

select * from unmarked
