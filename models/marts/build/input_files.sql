with sales as (

    select * from {{ ref('int_sales__verdicts') }}

),

-- A DVF row shares the fate of its deed, which may span files.
verdicts as (

    select dvf_rows.file_id, sales.reason
    from {{ ref('int_sales__dvf_rows') }} as dvf_rows
    inner join sales on dvf_rows.deed_key = sales.deed_key
    union all
    select file_id, reason from sales
    where deed_key is null
    union all
    select file_id, reason from {{ ref('int_inputs__verdicts') }}

),

counts as (

    select file_id, count(*) - count(reason) as rows_used, count(reason) as rows_excluded
    from verdicts
    group by file_id

)

select
    files.input_name,
    files.source_file,
    files.layout,
    files.rows_read,
    coalesce(counts.rows_used, 0) as rows_used,
    coalesce(counts.rows_excluded, 0) as rows_excluded,
    nullif(array_to_string(files.ignored_columns, ', '), '') as ignored_columns
from {{ ref('int_inputs__files') }} as files
left join counts on files.file_id = counts.file_id
