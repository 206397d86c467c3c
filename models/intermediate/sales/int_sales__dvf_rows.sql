{{ config(materialized='ephemeral') }}

-- DVF's id is a counter that unrelated sales can share, so it never identifies a deed alone.
select
    *,
    coalesce(commune_code, postal_code) as place_code,
    left(place_code, case when place_code like '97%' then 3 else 2 end) as department_prefix,
    hash(concat_ws('|', coalesce(id, file_id || ':' || row_number), date, price, department_prefix)) as deed_key
from {{ ref('stg_geo_dvf') }}
