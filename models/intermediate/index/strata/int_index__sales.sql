{{ config(materialized='ephemeral') }}

select
    *,
    date_trunc('month', sale_date)::date as month,
    -- The first ten characters of a parcel's id are its cadastral section.
    coalesce(district, case when length(parcel_id) = 14 then left(parcel_id, 10) end, '') as neighbourhood
from {{ ref('sales') }}
where is_new_build is not true and not is_atypical_price and commune_code is not null
