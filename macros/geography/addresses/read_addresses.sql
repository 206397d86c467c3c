{# What people write, with a comma in place of all that does not say where the building is. #}
{% macro plain_address(text) -%}
    {%- set ordinal = '(?:\\d\\d? ?(?:i?eme|em|ere?|nde?|e)?|' ~ ordinal_words() | join('|') ~ '|second|dernier)' -%}
    {%- set side = '(?:gauche|droite|face)' -%}
    {%- set suffix = '(?:bis|ter|quater)' -%}
    {%- set number = '\\d{1,4}(?: ?' ~ suffix ~ '|[a-z])?' -%}
    {%- set before_type = '(^ ?|, ?|\\d ?|\\d ?[a-z] |\\b' ~ suffix ~ ' |grande )' -%}
    {%- set noise = [
        '(?:b ?p|cs|tsa|cidex|boite postale) ?\\d+',
        'cedex(?: ?\\d\\d?)?',
        '(?:au )?' ~ ordinal ~ ' (?:et dernier )?(?:etage|etg)(?: ' ~ side ~ ')?',
        '(?:etage|etg) \\d\\d?',
        'rdc|rez de chaussee',
        '(?:bat|batiment|bt|esc|escalier|entree|hall|bloc|immeuble) (?:[a-z]?\\d{1,3}[a-z]?|[a-z])',
        '(?:appartement|appart|appt|apt|app|logement|lgt|boite|porte|lot) ?(?:no? ?)?'
        ~ '(?:[a-z]?\\d{1,4}[a-z]?|' ~ side ~ ')',
    ] -%}
    {#- The first number of a range, a whole particle for d' and l', and a comma for each other separator. -#}
    {%- set punctuation = [
        ('\\b(' ~ number ~ ')(?:[-/]| (?:[aà]|et|au) )' ~ number ~ '([ ,]+\\pL)', '\\1\\2'),
        ('\\((\\d\\d|2[ab]|97\\d)\\)', ',\\1,'),
        ("(\\d,? [dl])[''’]", '\\1e '),
        ('[;()\\n\\r\\t|]|\\s[-–—/]+\\s', ','),
    ] -%}
    {#- In order: noise, the country, "n°", "75 011", ordinals, words stuck to figures, "Paris 03", "Paris XIe",
        "r." and "ch." where a type is due, the suffix as one letter, "s/", and "JJ" for Jean-Jacques. -#}
    {%- set spelling = [
        ('\\b(?:' ~ noise | join('|') ~ ')\\b', ','),
        ('\\b((?:en|de|anatole|mendes) france)\\b|\\bfrance[ ,]*$', '\\1'),
        ('\\b(?:n|no|num|numero) ?(\\d)', '\\1'),
        ('\\b(\\d\\d) (\\d{3})\\b', '\\1\\2'),
        ('\\b(\\d\\d?)(?: ?(?:i?eme|em|ere?)|e)\\b', '#\\1'),
        ('(\\d)([a-z]{2})', '\\1 \\2'),
        ('([a-z]{3})(\\d)', '\\1 \\2'),
        ('\\b(paris|lyon|marseille) (?:0(\\d)|75|69)\\b', '\\1 \\2'),
        ('\\b(paris|lyon|marseille) ([ivx]+)(?:i?eme|er|e)\\b', '\\1 \\2'),
        ('\\b(paris|lyon|marseille) i\\b', '\\1 1'),
        ('\\b(paris|lyon|marseille) v\\b', '\\1 5'),
        ('\\b(paris|marseille) x\\b', '\\1 10'),
        (before_type ~ 'r ', '\\1 rue '),
        (before_type ~ 'ch ', '\\1 chemin '),
        ('\\b(\\d{1,4})[ ,]*(?:(b)is|(t)er|(q)uater|([a-z]))([ ,]+[a-z])', '\\1_\\2\\3\\4\\5\\6'),
        ('\\b([a-z]{2,}) s ([a-z])', '\\1 sur \\2'),
        ('\\bj([bcfjmp]) ([a-z])', 'j \\1 \\2'),
    ] -%}
    {{ replace_each(plain_letters(replace_each('lower(left(' ~ text ~ ', 300))', punctuation), kept=','), spelling) }}
        .replace(',', ' , '){{ join_compounds() }}
{%- endmacro %}


{#
    Takes apart each `address` and `commune_name`: the number, the `street_words`, and the `town_names` that come with
    them, the surest first. A town that nothing parts from the street is still in `street_words`.
#}
{% macro read_addresses(addresses) %}
    {%- set number = '\\d{1,4}(?:_[a-z])?' %}
    with given as materialized ({{ addresses }}),

    texts as (

        select address as text from given where address is not null
        union
        select commune_name from given where commune_name is not null
        union
        select given_department from given where given_department is not null

    ),

    numbered as materialized (select text, hash(text) as text_key from texts),

    worded as materialized ({{ with_address_words('numbered', 'text_key', plain_address('text')) }}),

    -- The postcode parts what is before it from what is after, which is the town.
    parted as materialized (

        select
            text,
            nullif(regexp_extract(words, '.*\b(\d{5})\b', 1), '') as postal_code,
            nullif(regexp_extract(replace(words, '_', ''), '(?:^|, )(\d\d?|2[ab]|97\d)(?: ,)*$', 1), '') as department,
            list_filter(
                string_split(
                    words
                    .regexp_replace('(?:^|, )(?:\d\d?|2_?[ab]|97\d)(?: ,)*$', '')
                    .regexp_replace('((?:^|, ){{ number }}) (?:, )+|\b({{ number }}) (?:, )+([@&])', '\1\2 \3', 'g')
                    .regexp_replace('\b\d{5}\b(?: ,)*', ', !', 'g')
                    .regexp_replace(' *(?:, *)+', ',', 'g'),
                    ','
                ),
                lambda part: part not in ('', '!')
            ) as parts
        from worded

    ),

    -- The street is the part that looks most like one. `!` marks the part that follows a postcode.
    chosen as (

        select
            *,
            [
                case
                    when regexp_matches(part, '\b{{ number }} @') then 1
                    when regexp_matches(part, '\b{{ number }} &') then 2
                    when part[1] = '!' then 7
                    when part[1] = '@' then 3
                    when regexp_matches(part, '^{{ number }} ') then 4
                    when part[1] = '&' then 5
                    else 6
                end
                for part in parts
            ] as ranks,
            list_position(ranks, list_min(ranks)) as place,
            ltrim(parts[place], '! ') as street_part,
            -- What comes before the street is somebody's name, or a building's.
            case
                when list_min(ranks) = 1 then regexp_extract(street_part, '(?:^| )({{ number }} @.*)', 1)
                when list_min(ranks) = 2 then regexp_extract(street_part, '(?:^| )({{ number }} &.*)', 1)
                when regexp_matches(street_part, '^[-^]?\w* ?@') and street_part[1] in ('-', '^') then street_part
                else regexp_extract(street_part, '^(?:[^@&]*? )??((?:{{ number }} |(?:\^\w+ )?@\w+ ).*)', 1)
            end as from_number,
            coalesce(nullif(from_number, ''), street_part) as street
        from parted

    )

    select
        given.address_key,
        given.commune_code,
        coalesce(given.postal_code, in_address.postal_code, case when in_town.parts != [] then in_town.postal_code end)
            as postal_code,
        case when in_address.postal_code != given.postal_code then in_address.postal_code end as other_postal_code,
        coalesce(
            {{ parse_department('coalesce(in_department.department, in_town.department, in_address.department)') }},
            nullif(regexp_extract({{ parse_department('given.given_department') }}, '^(?:\d\d|2[AB]|97\d)$'), ''),
            {{ joined_words('in_department.parts[1]') }}
        ) as department,
        try_cast(regexp_extract(in_address.street, '^(\d{1,4})(?:_[a-z])? ', 1) as integer) as street_number,
        coalesce(regexp_extract(in_address.street, '^\d{1,4}_([a-z]) ', 1), '') as street_suffix,
        regexp_replace(in_address.street, '^{{ number }} ', '') as street_words,
        list_concat(
            case when given.commune_name is not null then [coalesce(in_town.parts[1], '?')] end,
            list_filter(in_address.parts, lambda part: part[1] = '!' and part != in_address.parts[in_address.place]),
            list_reverse(list_filter(in_address.parts[in_address.place + 1:], lambda part: part[1] != '!'))
        ) as town_names,
        -- A town may also come first, where somebody's name may be.
        case when in_address.place > 1 then in_address.parts[1] end as first_part
    from given
    left join chosen as in_address on given.address = in_address.text
    left join parted as in_town on given.commune_name = in_town.text
    left join parted as in_department on given.given_department = in_department.text
{% endmacro %}
