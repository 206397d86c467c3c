with communes as (

    select * from {{ ref('communes') }}

),

postal_codes as (

    select * from {{ ref('postal_codes') }}

),

commune_codes as (

    select commune_code as code, commune_code from communes
    union all
    select former_code as code, commune_code from {{ ref('former_communes') }}

),

only_postal_codes as (

    select commune_code, min(postal_code) as only_postal_code
    from postal_codes
    group by commune_code
    having count(*) = 1

),

by_commune_code as (

    select
        'commune' as code_kind,
        commune_codes.code,
        communes.commune_code,
        communes.city_code,
        communes.department_code,
        only_postal_codes.only_postal_code
    from commune_codes
    inner join communes on commune_codes.commune_code = communes.commune_code
    left join only_postal_codes on communes.commune_code = only_postal_codes.commune_code

),

-- A postcode that several communes share stands for the most populous.
ranked as (

    select
        postal_codes.postal_code,
        communes.*,
        row_number() over (
            partition by postal_codes.postal_code order by communes.population desc, communes.commune_code asc
        ) as rank
    from postal_codes
    inner join communes on postal_codes.commune_code = communes.commune_code

),

by_postal_code as (

    select 'postal' as code_kind, postal_code as code, commune_code, city_code, department_code
    from ranked
    where rank = 1

),

-- A few postcodes reach into a second département, and stand there for another commune.
across_borders as (

    select
        'postal_across_border' as code_kind,
        unnest([
            {{ postal_code_in('ranked.postal_code', 'ranked.department_code') }},
            {{ postal_code_in('ranked.postal_code', 'departments.department_name') }}
        ]) as code,
        arg_min(ranked.commune_code, ranked.rank) as commune_code,
        ranked.department_code
    from ranked
    inner join {{ ref('departments') }} as departments on ranked.department_code = departments.department_code
    group by ranked.postal_code, ranked.department_code, departments.department_name
    having min(ranked.rank) > 1

),

-- Three digits name the département, in Corsica (200 and 201 for the south) and overseas too. The CEDEX codes of
-- La Réunion start with 977 and 978.
by_postal_prefix as (

    select distinct
        'postal_prefix' as code_kind,
        left(translate(communes.department_code, 'AB', '00') || digits.digit, 3) as code,
        if(communes.department_code in ('977', '978'), '974', communes.department_code) as department_code
    from communes
    cross join range(10) as digits (digit)
    where case communes.department_code
        when '2A' then digits.digit < 2
        when '2B' then digits.digit >= 2
        else true
    end

)

select * from by_commune_code
union all by name
select * from by_postal_code
union all by name
select * from across_borders
union all by name
select * from by_postal_prefix
