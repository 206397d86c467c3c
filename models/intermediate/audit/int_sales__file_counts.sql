with sales as not materialized ({{ sale_verdicts() }}),

-- A DVF row shares the fate of its deed, which may span files.
verdicts as (

    select file_id, reason, row_count from sales
    where spans_files is not true
    union all
    select dvf_rows.file_id, sales.reason, 1 as row_count
    from ({{ deed_rows() }}) as dvf_rows
    inner join sales on dvf_rows.deed_key = sales.deed_key and sales.spans_files
    union all
    select file_id, reason, 1 as row_count from {{ set_aside_rows() }}
    where input_name = 'sales'

)

select
    file_id,
    sum(if(reason is null, row_count, 0))::bigint as rows_used,
    sum(if(reason is null, 0, row_count))::bigint as rows_excluded
from verdicts
group by file_id
