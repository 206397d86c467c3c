{{ config(materialized='view') }}

select
    dvf.* replace (
        coalesce(dvf.nature, case when files.has_natures then 'unknown_nature' else 'sale' end) as nature
    ),
    files.has_ids,
    coalesce(dvf.commune_code, dvf.postal_code) as place_code,
    hash(files.form, dvf.date, dvf.price, case
        when dvf.is_malformed or (files.has_ids and dvf.id is null) then hash(dvf.file_id, dvf.row_number)
        -- The id is a counter that unrelated sales can share, so it never identifies a deed alone.
        when files.has_ids then hash(dvf.id, left(place_code, case when place_code like '97%' then 3 else 2 end))
        else hash(place_code, case when dvf.price is null then dvf.parcel_id end)
    end) as price_key
from {{ ref('stg_dvf') }} as dvf
inner join {{ ref('int_sales__dvf_files') }} as files on dvf.file_id = files.file_id
