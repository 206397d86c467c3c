with dvf_rows as not materialized ({{ deed_rows() }}),

-- A deed repeats its premises on each piece of land, and overlapping files or pages repeat the deed.
-- Identical rows within one piece of one page are distinct premises: twin flats.
premises_by_piece as (

    select
        deed_key,
        has_land,
        premises_type,
        {{ dwelling_key('dvf_rows', 'premises_type') }} as dwelling_key,
        hash(lot_number, case when not has_land then hash(rooms, street_number, latitude) end) as lot_key,
        count(*)::integer as premises_count,
        min(file_id) as file_id,
        min(row_number) as first_row
    from dvf_rows
    where premises_type is not null
    group by deed_key, has_land, premises_type, dwelling_key, lot_key, hash({{ page_key() }}, land_use, land_m2)

),

premises as (

    select
        deed_key,
        has_land,
        premises_type,
        premises_type in ('apartment', 'house') as is_dwelling,
        dwelling_key,
        max(premises_count) as premises_count,
        min(file_id) as file_id,
        min(first_row) as first_row
    from premises_by_piece
    group by deed_key, has_land, premises_type, dwelling_key, lot_key

),

counted as (

    select
        deed_key,
        sum(if(is_dwelling, premises_count, 0))::integer as dwellings,
        sum(if(premises_type = 'outbuilding', premises_count, 0))::integer as outbuildings,
        bool_or(premises_type = 'other') as has_other_premises,
        -- Where the file does not show the pieces of land, a house that comes again is the same, on another piece.
        not has_land and count_if(is_dwelling) = 1 and bool_or(premises_type = 'house') as is_one_house,
        min(premises_count) as least_count,
        min(file_id) as file_id,
        min(first_row) as first_row
    from premises
    group by deed_key, has_land

),

-- A deed whose every row comes twice may hold twins. Many such in a row are an export that was pasted in twice.
doubled as (

    select
        deed_key,
        file_id,
        is_one_house,
        least_count,
        row_number() over (partition by file_id order by first_row) as position,
        count(*) over (partition by file_id) as deeds_in_file
    from counted
    where dwellings > 0
    qualify least_count > 1

),

runs as (

    select *, position - row_number() over (partition by file_id order by position) as run
    from doubled

),

pasted as (

    select deed_key, min(least_count) over same_run as copies
    from runs
    window same_run as (partition by file_id, run)
    qualify count_if(not is_one_house) over same_run >= if(count(*) over same_run = deeds_in_file, 2, 5)

),

contents as (

    select
        counted.*,
        pasted.deed_key is not null as is_pasted_again,
        if(counted.is_one_house, counted.dwellings, coalesce(pasted.copies, 1)) as copies
    from counted
    left join pasted on counted.deed_key = pasted.deed_key

),

blocks as (

    select
        premises.deed_key,
        flatten(list(repeat([premises.dwelling_key], ceil(premises.premises_count / contents.copies)::integer)))
            as dwellings
    from premises
    inner join contents on premises.deed_key = contents.deed_key and contents.dwellings > contents.copies
    where premises.is_dwelling
    group by premises.deed_key

)

select
    contents.deed_key,
    ceil(contents.dwellings / contents.copies)::integer as dwelling_count,
    ceil(contents.outbuildings / contents.copies)::integer as outbuildings,
    contents.has_other_premises,
    blocks.dwellings,
    contents.file_id,
    case
        when contents.is_pasted_again then 'pasted_again'
        when contents.copies > 1 then 'pieces_of_land'
    end as repetition
from contents
left join blocks on contents.deed_key = blocks.deed_key
