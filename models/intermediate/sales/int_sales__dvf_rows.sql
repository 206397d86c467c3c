{{ config(materialized='ephemeral') }}

with files as (

    select
        file_id,
        list_contains(read_columns, 'id_mutation') as has_ids,
        list_contains(read_columns, 'nature_mutation') as has_natures,
        -- Rows can only be compared between files that tell premises and land apart in the same way.
        hash(list_sort(list_intersect(read_columns, [
            'id_parcelle', 'no_plan', 'lot1_numero', 'nombre_pieces_principales',
            'code_nature_culture', 'code_nature_culture_speciale', 'surface_terrain'
        ]))) as form
    from {{ ref('readable_files') }}

),

keyed as (

    select
        dvf.* replace (
            coalesce(dvf.nature, case when files.has_natures then 'unknown_nature' else 'sale' end) as nature
        ),
        files.has_ids,
        coalesce(dvf.commune_code, dvf.postal_code) as place_code,
        hash(case
            when dvf.is_malformed or (files.has_ids and dvf.id is null) then dvf.file_id || ':' || dvf.row_number
            -- The id is a counter that unrelated sales can share, so it never identifies a deed alone.
            when files.has_ids
                then concat_ws('|', dvf.id, left(place_code, case when place_code like '97%' then 3 else 2 end))
            else concat_ws('|', place_code, case when dvf.price is null then dvf.parcel_id end)
        end || concat('|', dvf.date, '|', dvf.price), files.form) as price_key
    from {{ ref('stg_dvf') }} as dvf
    inner join files on dvf.file_id = files.file_id

),

-- Without ids, each disposition is a deed, unless two of them sell shares of one dwelling.
shares as (

    select price_key
    from keyed
    where not has_ids and premises_type in ('apartment', 'house')
    group by price_key, parcel_id, lot_number, surface_m2
    having min(disposition) < max(disposition)

),

dispositions as (

    select
        keyed.* exclude (price_key),
        case
            when keyed.has_ids or keyed.price_key in (select shares.price_key from shares) then keyed.price_key
            else hash(keyed.price_key, coalesce(keyed.disposition, 1))
        end as shared_key
    from keyed

),

-- Without ids, flats sold on one day at one price in separate buildings look like one deed, and
-- seldom are. They are parted here, and int_sales__block_prices checks each on its price.
look_alikes as (

    select shared_key
    from dispositions
    where not has_ids and premises_type in ('apartment', 'house', 'other')
    group by shared_key
    having
        bool_and(premises_type = 'apartment' and lot_number is not null)
        and count(distinct parcel_id) > 1
        and count(distinct parcel_id) = count(distinct hash(parcel_id, lot_number, surface_m2))

)

select
    dispositions.* exclude (shared_key),
    look_alikes.shared_key as look_alike_key,
    case
        when look_alike_key is null then dispositions.shared_key
        else hash(dispositions.shared_key, dispositions.parcel_id)
    end as deed_key
from dispositions
left join look_alikes on dispositions.shared_key = look_alikes.shared_key
