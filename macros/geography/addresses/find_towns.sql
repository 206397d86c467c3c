{#
    The communes in which each address of `read_addresses` may be, and the ways to read its street. A commune's code
    is trusted first, then a name that the postcode or the département does not belie, then the postcode. The sales
    play no part, so that those of one département never move a home of another.
#}
{% macro find_towns(addresses) %}
    {%- set towns = ref('int_addresses__towns') %}
    with asked as materialized (

        select
            addresses.*,
            by_code.commune_code as known_commune,
            by_code.city_code as known_city,
            by_postal_code.commune_code as postal_commune,
            by_postal_code.city_code as postal_city,
            by_postal_code.code is not null as is_postal_code_known,
            coalesce(
                by_code.department_code, by_postal_code.department_code, by_prefix.department_code,
                by_name.department_code, addresses.department
            ) as known_department,
            by_last_words.department_code as hinted_department,
            by_other_code.code as rival_postal_code,
            string_split(addresses.street_words, ' ') as street_tokens
        from {{ addresses }} as addresses
        left join {{ ref('int_geography__places') }} as by_code
            on by_code.code_kind = 'commune' and addresses.commune_code = by_code.code
        left join {{ ref('int_geography__places') }} as by_postal_code
            on by_postal_code.code_kind = 'postal' and addresses.postal_code = by_postal_code.code
        left join {{ ref('int_geography__places') }} as by_prefix
            on by_prefix.code_kind = 'postal_prefix' and left(addresses.postal_code, 3) = by_prefix.code
        left join {{ ref('int_geography__places') }} as by_other_code
            on by_other_code.code_kind = 'postal' and addresses.other_postal_code = by_other_code.code
        left join {{ towns }} as by_name on by_name.name_kind = 'department' and addresses.department = by_name.name_key
        -- "Poitiers, Vienne".
        left join {{ towns }} as by_last_words
            on
                by_last_words.name_kind = 'department'
                and {{ joined_words('addresses.town_names[1]') }} = by_last_words.name_key

    ),

    -- The last words of a street may be its town, but not in "route de Provins". In "rue Paul Bert" they seldom are.
    endings as (

        select
            address_key,
            unnest(range(greatest(len(street_tokens) - 7, 0), len(street_tokens))) as kept,
            array_to_string(street_tokens[kept + 1:], '') as town_name,
            regexp_replace(array_to_string(street_tokens[:kept], ' '), ' -a$', '') as street_words
        from asked

    ),

    -- Each text that may be the town. Positions from 100 are those that nothing marks as a town. One that
    -- `needs_street` is believed only if the street is found there.
    readings as materialized (

        select
            address_key,
            {{ joined_words("ltrim(unnest(town_names), '!')") }} as name_key,
            generate_subscripts(town_names, 1) as position,
            null as street_words,
            false as needs_street
        from asked
        union all
        select
            address_key,
            {{ joined_words('town_name') }},
            100,
            street_words,
            regexp_matches(street_words, '[+^]\w+$')
        from endings
        where not regexp_matches(street_words, '^[@&]\w+$|-\w+$')
        union all
        select address_key, {{ joined_words('first_part') }}, 200, null, true from asked where first_part is not null

    ),

    spelt_right as materialized (

        select readings.*, towns.* exclude (name_key), 0 as slips
        from readings
        inner join {{ towns }} as towns
            on readings.name_key = towns.name_key and towns.name_kind in ('whole', 'full', 'former', 'short')

    ),

    settled as (

        select spelt_right.address_key
        from spelt_right
        inner join asked on spelt_right.address_key = asked.address_key
        where
            list_contains(spelt_right.postal_codes, asked.postal_code)
            or (position = 1 and name_kind = 'whole' and department_code = coalesce(known_department, department_code))

    ),

    doubtful as materialized (

        select * from readings anti join settled using (address_key) where strlen(name_key) >= 4

    ),

    -- One slip leaves the start or the end as it is.
    slips as (

        select distinct typed.name_key as typed_key, towns.name_key
        from (
            select name_key, strlen(name_key) + change as length, unnest({{ name_edges('length') }}) as edge
            from (select distinct name_key from doubtful)
            cross join range(-1, 2) as lengths (change)
        ) as typed
        inner join (
            select name_key, strlen(name_key) as length, unnest({{ name_edges('length') }}) as edge
            from {{ towns }}
            where name_kind = 'whole' and strlen(name_key) >= 5
        ) as towns using (edge, length)
        where case when {{ is_one_slip('typed.name_key', 'towns.name_key') }}
            then typed.name_key != towns.name_key and {{ has_same_figures('typed', 'towns') }}
        end

    ),

    -- A name that no commune has may start with one that it has. With no département, that must be a town followed by
    -- a district, as in "Toulon Le Mourillon", and not a village such as "Marseille-en-Beauvaisis".
    beginnings as (

        select
            address_key,
            position,
            known_department,
            unnest(range(1, len(tokens))) as kept,
            {{ joined_words("array_to_string(tokens[:kept], '')") }} as name_key,
            regexp_matches(tokens[kept + 1], '^-[^l]') as is_linked
        from (
            select
                address_key,
                known_department,
                string_split(ltrim(unnest(town_names), '! '), ' ') as tokens,
                generate_subscripts(town_names, 1) as position
            from asked
        )
        anti join spelt_right using (address_key, position)

    ),

    spelt as (

        select * from spelt_right
        union all by name
        select address_key, position, false as needs_street, towns.*, 2 as slips
        from beginnings
        inner join {{ towns }} as towns on beginnings.name_key = towns.name_key and towns.name_kind = 'whole'
        where known_department is not null or (population >= 10000 and not is_linked)
        union all by name
        select doubtful.*, towns.* exclude (name_key), 1 as slips
        from doubtful
        inner join slips on doubtful.name_key = slips.typed_key
        inner join {{ towns }} as towns on slips.name_key = towns.name_key and towns.name_kind = 'whole'

    ),

    named as materialized (

        select
            spelt.* exclude (needs_street),
            coalesce(list_contains(postal_codes, asked.postal_code), false) as has_postal_code,
            coalesce(position between 2 and 99 and department_code = hinted_department, false) as is_hinted,
            slips = 0 and name_kind in ('whole', 'full') as is_exact,
            name_kind = 'former' and position < 100 as is_former,
            known_department is not null as is_department_known,
            position >= 100 and coalesce(spelt.street_words != '', true) as is_unparted,
            known_department is null and (spelt.needs_street or (is_unparted and not is_exact)) as needs_street,
            case
                when known_commune is not null
                    then coalesce(known_city, known_commune) = coalesce(city_code, spelt.commune_code)
                when has_postal_code or known_department is null then true
                -- One that went to another département left its postcode behind.
                when is_former and known_department != department_code
                    then list_contains(department_codes, known_department)
                -- Against a postcode, a name must be beyond doubt.
                when is_postal_code_known and (not is_exact or position > 1) then false
                when is_postal_code_known and rival_postal_code is not null then false
                else list_contains(department_codes, known_department)
            end as fits
        from spelt
        inner join asked on spelt.address_key = asked.address_key

    ),

    best_named as (

        select *
        from named
        where fits
        qualify rank() over (
            partition by address_key
            order by
                has_postal_code desc, is_hinted desc, if(position < 100, slips, 2), position, 6 * slips - strlen(name_key)
        ) = 1

    ),

    -- A present name comes before a former one, and that before a short one. But "Asnières" is a village, and with
    -- nothing else it is more often short for a town a hundred times its size.
    candidates as (

        select address_key, commune_code, city_code, 2 as priority, needs_street, has_postal_code, postal_codes
        from (select *, case when is_exact then 1 when is_former then 2 else 3 end as rank from best_named)
        window same_address as (partition by address_key)
        qualify
            rank = min(rank) over same_address
            or (
                rank = 3 and not is_department_known
                and population > 10 * arg_min(population, (rank, -population)) over same_address + 10000
            )
        union all
        select
            asked.address_key, towns.commune_code, towns.city_code, 3, false,
            coalesce(list_contains(towns.postal_codes, asked.postal_code), false), towns.postal_codes
        from asked
        inner join {{ towns }} as towns on towns.name_kind = 'code' and asked.known_commune = towns.name_key
        union all
        select asked.address_key, towns.commune_code, towns.city_code, 1, false, true, towns.postal_codes
        from asked
        inner join {{ towns }} as towns
            on
                towns.name_kind = 'postal' and asked.postal_code = towns.name_key
                and asked.known_department = towns.department_code

    ),

    -- A city yields to the arrondissement of its postcode.
    best as (

        select candidates.* replace (
            if(candidates.commune_code = postal_city, postal_commune, candidates.commune_code) as commune_code,
            if(candidates.commune_code = postal_city, postal_city, candidates.city_code) as city_code
        )
        from candidates
        inner join asked using (address_key)
        qualify rank() over (partition by address_key order by priority desc, has_postal_code desc) = 1

    ),

    chosen as (

        select
            address_key,
            list(distinct commune_code) as commune_codes,
            flatten(list(postal_codes)) as postal_codes,
            max(priority) as priority,
            bool_or(has_postal_code) as has_postal_code,
            bool_or(needs_street) as needs_street,
            list(distinct coalesce(city_code, commune_code)) as town_codes,
            len(commune_codes) = 1 as is_one_town
        from best
        group by address_key

    ),

    remarks as (

        select
            address_key,
            list(distinct street_words) filter (where is_chosen) as shorter_streets,
            -- A hamlet or a former commune may bear the name of a distant village, but hardly that of a town.
            bool_or(not fits and is_exact and position = 1 and population >= 10000) as names_another_town
        from (
            select named.*, list_contains(chosen.town_codes, coalesce(named.city_code, named.commune_code)) as is_chosen
            from named
            inner join chosen using (address_key)
        )
        group by address_key

    )

    select
        asked.address_key,
        asked.street_number,
        asked.street_suffix,
        list_filter(
            list_append(remarks.shorter_streets, asked.street_words),
            lambda street: street != '' and not coalesce(list_contains(remarks.shorter_streets, ''), false)
        ) as streets,
        case
            when chosen.priority is null and len(asked.town_names) > 0 then 'town_not_found'
            when chosen.priority is null or (chosen.needs_street and not chosen.is_one_town) then 'no_town'
            when not chosen.is_one_town and not chosen.has_postal_code then 'town_ambiguous'
            when chosen.priority != 2 and remarks.names_another_town then 'town_mismatch'
            when not list_contains(chosen.postal_codes, asked.rival_postal_code) then 'town_mismatch'
        end as town_problem,
        case when town_problem is null then chosen.commune_codes end as commune_codes,
        case when chosen.priority > 1 and chosen.is_one_town then chosen.commune_codes[1] end as commune_code,
        chosen.town_codes,
        chosen.needs_street,
        -- A CEDEX, or a postcode that the town does not have, would find no comparables.
        town_problem is null and chosen.priority = 2 and not chosen.has_postal_code as is_postal_code_belied,
        case when not is_postal_code_belied then asked.postal_code end as postal_code,
        case when is_postal_code_belied then asked.postal_code end as belied_postal_code,
        list_min(chosen.postal_codes) as town_postal_code,
        asked.known_city is not null as is_arrondissement_given
    from asked
    left join chosen on asked.address_key = chosen.address_key
    left join remarks on asked.address_key = remarks.address_key
{% endmacro %}


{% macro name_edges(length) -%}
    [left(name_key, ({{ length }} - 1) // 2) || '-', '-' || right(name_key, ({{ length }} - 1) // 2)]
{%- endmacro %}
