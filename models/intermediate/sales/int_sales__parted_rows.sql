with keyed as ({{ keyed_rows() }}),

without_ids as (

    select file_id, row_number, price_key, disposition, premises_type, parcel_id, lot_number, surface_m2
    from keyed
    where not has_ids

),

-- Each disposition is a deed, unless two of them sell shares of one dwelling.
shares as (

    select price_key
    from without_ids
    where premises_type in ('apartment', 'house')
    group by price_key, parcel_id, lot_number, surface_m2
    having min(disposition) < max(disposition)

),

dispositions as (

    select
        *,
        case
            when coalesce(disposition, 1) = 1 or price_key in (select shares.price_key from shares) then price_key
            else hash(price_key, disposition)
        end as disposition_key
    from without_ids

),

-- Flats sold on one day at one price in separate buildings look like one deed, and seldom are. They
-- are parted here, and int_sales__price_faults checks each on its price.
look_alikes as (

    select disposition_key
    from dispositions
    where premises_type in ('apartment', 'house', 'other')
    group by disposition_key
    having
        bool_and(premises_type = 'apartment' and lot_number is not null)
        and count(distinct parcel_id) > 1
        and count(distinct parcel_id) = count(distinct hash(parcel_id, lot_number, surface_m2))

)

select
    dispositions.file_id,
    dispositions.row_number,
    look_alikes.disposition_key as look_alike_key,
    if(look_alike_key is null, dispositions.disposition_key, hash(look_alike_key, dispositions.parcel_id)) as deed_key
from dispositions
left join look_alikes on dispositions.disposition_key = look_alikes.disposition_key
where deed_key != dispositions.price_key
