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
        -- The rows tell of one house, or of one lot.
        bool_and(premises_type = 'house' or lot_number is not null) and coalesce(min(rooms) = max(rooms), true)
            as is_identified,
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
        bool_and(is_identified) as is_identified,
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
        not is_one_house and count_if(is_dwelling) = 1 and bool_or(is_dwelling and is_identified) as is_one_home,
        min(premises_count) as least_count,
        min(file_id) as file_id,
        min(first_row) as first_row
    from premises
    group by deed_key, has_land

),

pasted as ({{ pasted_deeds('counted') }}),

-- A house or a lot that comes again may be a twin. Where many do, the file repeats rows here and there.
stuttering_files as (

    select counted.file_id from counted
    anti join pasted on counted.deed_key = pasted.deed_key
    where counted.is_one_home
    group by counted.file_id
    having {{ are_too_many_twins('count_if(counted.dwellings > 1)', 'count(*)') }}

),

contents as (

    select
        counted.*,
        stuttering_files.file_id is not null and pasted.deed_key is null
        and counted.is_one_home and counted.dwellings > 1 as is_home_repeated,
        pasted.deed_key is not null or is_home_repeated as is_pasted_again,
        if(counted.is_one_house, counted.dwellings, coalesce(pasted.paste_count, 1)) as copies,
        if(is_home_repeated, 1, ceil(counted.dwellings / copies))::integer as dwelling_count
    from counted
    left join pasted on counted.deed_key = pasted.deed_key
    left join stuttering_files on counted.file_id = stuttering_files.file_id

),

blocks as (

    select
        premises.deed_key,
        flatten(list(repeat([premises.dwelling_key], ceil(premises.premises_count / contents.copies)::integer)))
            as dwellings
    from premises
    inner join contents on premises.deed_key = contents.deed_key and contents.dwelling_count > 1
    where premises.is_dwelling
    group by premises.deed_key

)

select
    contents.deed_key,
    contents.dwelling_count,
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
