with candidates as not materialized ({{ candidate_sales() }}),

reissued as ({{ reissued_deeds() }}),

-- A deed of several homes that spans files may be unrelated sales, whose ids meet by chance.
homes as not materialized (

    select *, {{ page_key() }} as page_key from candidates
    where property_type is not null and (deed_reason is null or spans_files is not true)

),

shared_prices as (

    select hash(date, price) as price_key from homes
    group by price_key
    having min(page_key) < max(page_key)

),

suspects as (

    select homes.* from homes
    semi join shared_prices on hash(homes.date, homes.price) = shared_prices.price_key
    anti join reissued on homes.file_id = reissued.file_id and homes.row_number = reissued.row_number

),

addressed as ({{ with_address('suspects', ref('int_addresses__evidence')) }}),

located as ({{ locate_homes('addressed') }}),

-- The best of two copies has ids, then shows the deed to be more than a home, then says the most.
ranked as (

    select
        *,
        {{ plot('parcel_id') }} as plot,
        [parcel_id, former_parcel_id] as parcel_ids,
        {{ search_postal_code() }} as postcode,
        row_number() over (
            order by
                has_ids is false, deed_reason is null, parcel_id is null, lot_number is null, latitude is null,
                rooms is null, is_commune_inferred, former_parcel_id is null, -row_count, id, file_id, row_number
        ) as preference
    from located

),

twins as (

    select
        *,
        row_number() over (
            partition by
                page_key, date, price, property_type, round(surface_m2), commune_code, plot, lot_number,
                if(is_own_layout, hash(rooms, floor, district, latitude, longitude), null)
            order by preference
        ) as twin_number
    from ranked

),

-- Each comparison is null, and passes, where either side says nothing. The second of two twins is a
-- copy only if the other file has two as well.
repeated as (

    select sale.file_id, sale.row_number
    from twins as sale
    inner join ranked as better
        on
            sale.date = better.date
            and sale.price = better.price
            and sale.property_type = better.property_type
            and round(sale.surface_m2) = round(better.surface_m2)
            and sale.department_code = better.department_code
            and sale.page_key != better.page_key
            and sale.preference > better.preference
    where (
        (
            list_has_any(sale.parcel_ids, better.parcel_ids)
            or if(
                sale.is_commune_inferred or better.is_commune_inferred,
                sale.postcode = better.postcode,
                sale.commune_code = better.commune_code
            )
            and coalesce(
                sale.plot = better.plot,
                {{ distance_km('sale', 'better') }} < if(sale.is_own_layout and better.is_own_layout, 0.01, 0.3)
            )
        )
        and sale.lot_number = better.lot_number
        and if(sale.is_own_layout or better.is_own_layout, sale.rooms = better.rooms, true)
        and sale.floor = better.floor
        and sale.district = better.district
    ) is not false
    group by sale.file_id, sale.row_number, sale.twin_number, better.page_key
    having count(*) >= sale.twin_number

),

-- An extract may hold some homes of a deed that another file shows whole. If it holds them all, and
-- the other file has no ids, they are separate deeds that the other could not tell apart.
extracts as (

    select part.file_id, part.row_number
    from ranked as part
    inner join ranked as whole
        on part.date = whole.date and part.price = whole.price and part.page_key != whole.page_key
    where
        part.deed_reason is null
        and list_contains(whole.dwellings, {{ dwelling_key('part') }})
    qualify whole.has_ids or count(*) over (partition by whole.preference) < len(whole.dwellings)

)

select *, false as is_in_same_page from repeated
union
select *, false as is_in_same_page from extracts
union
select *, true as is_in_same_page from reissued
