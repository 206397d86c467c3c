{{ config(materialized='ephemeral') }}

-- DVF's id is a counter that unrelated sales can share, so it never identifies a deed alone.
select
    *,
    hash(concat_ws(
        '|',
        coalesce(id, file_id || ':' || row_number),
        date,
        price,
        left(coalesce(commune_code, postal_code), case when coalesce(commune_code, postal_code) like '97%' then 3 else 2 end)
    )) as deed_key
from {{ ref('stg_geo_dvf') }}
