{{ config(materialized='view') }}

-- Inlined, `form` would be worked out for every row: 70 s more on all of France.
with files as materialized (

    select
        file_id,
        list_contains(read_columns, 'id_mutation') as has_ids,
        list_contains(read_columns, 'nature_mutation') as has_natures,
        -- Rows can only be compared between files that tell premises and land apart in the same way.
        hash(list_sort(list_intersect(read_columns, [
            'id_mutation', 'id_parcelle', 'no_plan', 'lot1_numero', 'nombre_pieces_principales',
            'code_nature_culture', 'code_nature_culture_speciale', 'surface_terrain'
        ]))) as form
    from {{ ref('found_files') }}

)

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
inner join files on dvf.file_id = files.file_id
