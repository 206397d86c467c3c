{# Every DVF row, with what its file shows and the key of its date, price and place. #}
{% macro keyed_rows() %}
    -- DuckDB may work out a plain expression after the join, for every row, even from a materialized CTE, and the deeds
    -- then take four times as long. It cannot do so with an aggregate.
    with files as (

        select
            file_id,
            bool_or(name = 'id_mutation') as has_ids,
            bool_or(name = 'nature_mutation') as has_natures,
            bool_or(name = 'surface_terrain') as has_land,
            -- Rows can only be compared between files that tell premises and land apart in the same way.
            bit_xor(distinct hash(name)) filter (where name in (
                'id_mutation', 'id_parcelle', 'ancien_id_parcelle', 'no_plan', 'lot1_numero', 'nombre_pieces_principales',
                'code_nature_culture', 'code_nature_culture_speciale', 'surface_terrain'
            )) as form
        from (select file_id, unnest(read_columns) as name from {{ ref('found_files') }})
        group by file_id

    )

    select
        dvf.* replace (
            coalesce(dvf.nature, case when files.has_natures then 'unknown_nature' else 'sale' end) as nature
        ),
        files.has_ids,
        files.has_land,
        coalesce(dvf.commune_code, dvf.postal_code, dvf.commune_name) as place_code,
        coalesce(
            {{ department_prefix('dvf.commune_code') }}, dvf.given_department, {{ department_prefix('dvf.postal_code') }}
        ) as department_key,
        hash(files.form, dvf.date, dvf.price, case
            when dvf.is_malformed or (files.has_ids and dvf.id is null) then hash(dvf.file_id, dvf.row_number)
            -- The id is a counter that unrelated sales can share, so it never identifies a deed alone.
            when files.has_ids then hash(dvf.id, department_key)
            else hash(
                coalesce(dvf.commune_code, dvf.commune_name, dvf.commune_number, dvf.postal_code),
                department_key,
                case when dvf.price is null then dvf.parcel_id end
            )
        end) as price_key
    from {{ ref('stg_dvf') }} as dvf
    inner join files on dvf.file_id = files.file_id
{% endmacro %}
