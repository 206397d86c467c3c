{{ config(materialized='view') }}

with sales_and_listings as (

    select 'sale' as source, sale_id as comparable_id, sale_date as comparable_date, *
    from {{ ref('int_homes__sales') }}
    where is_new_build is not true
    union all by name
    select 'listing' as source, listing_id as comparable_id, date as comparable_date, *
    from {{ ref('int_listings__screened') }}
    where reason is null

)

select
    source,
    comparable_id,
    comparable_date,
    property_type,
    department_code,
    commune_code,
    postal_code,
    latitude,
    longitude,
    price,
    price_per_m2,
    surface_m2,
    rooms,
    floor,
    {{ stated_condition() }} as condition,
    {{ stated_equipment() }} as equipment
from sales_and_listings
