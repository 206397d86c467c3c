{{ config(materialized='ephemeral') }}

-- Straight from the Parquet copies: a national release is too large to store once more as text.
select
    files.file_id,
    copies.file_row_number + 1 as row_number,
    copies.* exclude (filename, file_row_number)
from
    read_parquet(
        {{ text_literal(modules.re.sub('([*?\\[])', '[\\1]', copies_folder()) ~ '/sales/dvf-*.parquet') }},
        filename = true, file_row_number = true, hive_partitioning = false
    ) as copies
-- By the random end of its name, as DuckDB tidies the folders of a path.
inner join {{ ref('readable_files') }} as files on right(copies.filename, 40) = right(files.copy_path, 40)
