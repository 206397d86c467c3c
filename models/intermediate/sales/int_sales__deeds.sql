-- Keys are hashed to numbers, and each step reads only the columns that it needs: this is the largest model.
with keyed_rows as not materialized ({{ deed_rows() }}),

dvf_rows as not materialized (

    -- The largest dwelling's row speaks for the deed, whatever the order of the rows.
    select
        *,
        {{ rank_by([
            ("coalesce(premises_type not in ('apartment', 'house'), true)", 1),
            ('1e6 - least(greatest(surface_m2, 0), 1e6)::bigint', 20),
            ('hash(' ~ first_plot('keyed_rows') ~ ', lot_number) >> 13', 51),
            ('former_parcel_id is null', 1),
            ('latitude is null', 1),
            ('file_id', 20),
            ('row_number', 34),
        ]) }} as row_rank
    from keyed_rows

),

pieces_of_land as (

    select distinct deed_key, hash({{ first_plot('dvf_rows') }}, land_use) as piece_key, land_m2
    from dvf_rows
    where land_m2 is not null

),

land as (

    select deed_key, sum(land_m2) as land_m2
    from pieces_of_land
    group by deed_key

),

deeds as (

    select
        deed_key,
        count(*) as row_count,
        min({{ page_key() }}) < max({{ page_key() }}) as spans_files,
        min(case when nature not in ('sale', 'off_plan') then nature end) as other_nature,
        bool_or(nature = 'off_plan') as is_new_build,
        min(row_rank) as main_row_rank
    from dvf_rows
    group by deed_key

)

select
    deeds.deed_key,
    dvf_rows.file_id,
    dvf_rows.row_number,
    dvf_rows.page,
    deeds.row_count,
    deeds.spans_files,
    contents.dwellings,
    dvf_rows.is_malformed,
    dvf_rows.has_ids,
    dvf_rows.look_alike_key,
    case
        when dvf_rows.has_ids then dvf_rows.id
        else dvf_rows.date || '-' || dvf_rows.place_code || coalesce('-' || dvf_rows.price::bigint, '')
    end as id,
    dvf_rows.date,
    dvf_rows.price,
    case when contents.dwelling_count > 0 then dvf_rows.premises_type end as property_type,
    dvf_rows.surface_m2,
    dvf_rows.carrez_m2,
    dvf_rows.rooms,
    dvf_rows.postal_code,
    dvf_rows.commune_code,
    dvf_rows.given_department,
    dvf_rows.parcel_id,
    dvf_rows.former_parcel_id,
    dvf_rows.lot_number,
    -- A house may have its parcel to itself; a flat needs its lot.
    case dvf_rows.premises_type
        when 'house' then dvf_rows.parcel_id || coalesce('/' || dvf_rows.lot_number, '')
        when 'apartment' then dvf_rows.parcel_id || '/' || dvf_rows.lot_number
    end as dwelling_id,
    dvf_rows.latitude,
    dvf_rows.longitude,
    dvf_rows.address_key,
    land.land_m2,
    coalesce(contents.outbuildings, 0) as outbuildings,
    deeds.is_new_build,
    dvf_rows.invalid_fields,
    case
        when dvf_rows.is_malformed then 'malformed_row'
        when dvf_rows.has_ids and dvf_rows.id is null then 'missing_id'
        when deeds.other_nature is not null then deeds.other_nature
        when coalesce(contents.dwelling_count, 0) = 0 then 'no_dwelling'
        when contents.dwelling_count > 1 then 'several_dwellings'
        when contents.has_other_premises then 'commercial_premises'
    end as deed_reason
from dvf_rows
inner join deeds on dvf_rows.row_rank = deeds.main_row_rank
-- Joined to the rows, these two can spill. Joined to `deeds`, they run out of memory at 1.8 GB on all of France.
left join {{ ref('int_sales__contents') }} as contents on dvf_rows.deed_key = contents.deed_key
left join land on dvf_rows.deed_key = land.deed_key
