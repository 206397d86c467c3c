with addresses as (

    select distinct address_key, address, commune_name, commune_number, given_department, postal_code, commune_code
    from {{ homes_ref('stg_subjects') }}
    where address_key is not null

),

placed as ({{ place_addresses('select * from addresses') }})

select * from placed
