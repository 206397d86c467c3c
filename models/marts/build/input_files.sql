with counts as (

    select * from {{ ref('int_sales__file_counts') }}
    union all
    select file_id, count(*) - count(reason) as rows_used, count(reason) as rows_excluded
    from {{ ref('int_inputs__verdicts') }}
    group by file_id

)

select
    files.input_name,
    files.source_file,
    files.layout,
    files.rows_read,
    coalesce(counts.rows_used, 0) as rows_used,
    coalesce(counts.rows_excluded, 0) as rows_excluded,
    nullif(array_to_string(files.ignored_columns, ', '), '') as ignored_columns,
    array_to_string(files.read_columns, ', ') as read_columns,
    nullif(array_to_string(files.renamed_columns, ', '), '') as renamed_columns
from {{ ref('readable_files') }} as files
left join counts on files.file_id = counts.file_id
where case
    when files.rows_read = coalesce(counts.rows_used + counts.rows_excluded, 0) then true
    else error(files.source_file || ': rows went missing after they were read. Run the whole build again')
end
