-- rows_read is counted as the files are opened, apart from the models that the other figures come from.
with files as (

    select * from {{ ref('input_files') }}

),

totals as (

    select
        coalesce(sum(rows_used), 0) as rows_used,
        coalesce(sum(rows_excluded), 0) as rows_excluded
    from files
    where input_name = 'sales'

)

select source_file as fault
from files
where rows_read != rows_used + rows_excluded
union all
select 'sales' as fault
from totals
where rows_used != (select coalesce(sum(sales.row_count), 0) from {{ ref('sales') }} as sales)
union all
select 'excluded_sales' as fault
from totals
where rows_excluded != (select coalesce(sum(excluded.row_count), 0) from {{ ref('excluded_sales') }} as excluded)
