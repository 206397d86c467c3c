with own_addresses as (

    {% for name in ['stg_own_sales', 'stg_listings'] %}
        select distinct address_key, address, commune_name, commune_number, given_department, postal_code, commune_code
        from {{ ref(name) }}
        where address_key is not null
        {{ 'union' if not loop.last }}
    {% endfor %}

),

ban_streets as (

    select * from {{ ref('int_addresses__streets') }}
    where is_ban

),

-- DVF's own gazetteer would only give back what the sale says, so streets are looked for where there is a BAN.
dvf_addresses as (

    select distinct
        address_key, commune_code, street_code, street_name, street_number, street_suffix,
        commune_name, commune_number, given_department,
        case when commune_code is null then postal_code end as postal_code
    from {{ ref('stg_dvf') }}
    where address_key is not null and (
        commune_code is null or (
            premises_type in ('apartment', 'house')
            and left(commune_code, 2) in (select left(ban_streets.commune_code, 2) from ban_streets)
        )
    )

),

-- A row with no whole code is looked for by its town alone.
dvf_towns as (

    select distinct address_key, commune_name, commune_number, given_department, postal_code
    from dvf_addresses
    where commune_code is null

),

-- The street's code, where the BAN has it, outlasts a name that is cut short or has changed.
ban_names as (

    select commune_code, street_code, min(street_name) as street_name
    from ban_streets
    where street_code is not null
    group by commune_code, street_code
    having count(*) = 1

),

addresses as (

    select * from own_addresses
    union all by name
    select * from dvf_towns
    union all by name
    select
        dvf.address_key,
        dvf.commune_code,
        concat(
            dvf.street_number || concat(dvf.street_suffix, ' '), coalesce(ban_names.street_name, dvf.street_name)
        ) as address
    from dvf_addresses as dvf
    left join ban_names on dvf.commune_code = ban_names.commune_code and dvf.street_code = ban_names.street_code
    where dvf.commune_code is not null

),

placed as ({{ place_addresses('select * from addresses') }})

select * from placed
