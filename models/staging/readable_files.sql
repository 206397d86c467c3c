with files as (

    select * from {{ found_copies() }}
    where source_file is not null

),

dated_rows as not materialized (

    {% for name in ['dvf', 'dvf_plus', 'own_sales', 'listings', 'subjects'] %}
        select file_id, row_number, 'date' as field, date, date_order, invalid_fields from {{ ref('stg_' ~ name) }}
        union all
    {% endfor %}
    select file_id, row_number, 'purchase_date' as field, purchase_date, purchase_date_order, null as invalid_fields
    from {{ ref('stg_subjects') }}

),

date_columns as (

    select
        file_id,
        field,
        count(date_order) / count(*) as share_in_figures,
        count(*) filter (where date_order = 'day_first') as day_first,
        count(*) filter (where date_order = 'month_first') as month_first,
        count(*) filter (where date_order = 'either') as either,
        count(*) filter (where {{ is_in_future('date') }}) as future_count
    from dated_rows
    where date is not null or date_order is not null
    group by file_id, field

),

dates as (

    select
        file_id,
        list(field order by field) filter (where either > 0 and day_first + month_first = 0) as unproven_date_columns,
        -- When such a day has come, this changes the stamp of the models that had left its sales out.
        sum(future_count) as future_count,
        -- In such a column 03/04/2021 is in March, and would be read as April without a sign. A few slips are bad rows.
        min(field) filter (where either > 0 and 10 * month_first > day_first and share_in_figures > 0.5)
            as month_first_column
    from date_columns
    group by file_id

),

unreadable_cells as (

    select file_id, row_number, unnest(string_split(invalid_fields, ', ')) as field
    from dated_rows
    where invalid_fields is not null

),

unreadable_columns as (

    select file_id, field, count(*) as cell_count, min(row_number) as first_row
    from unreadable_cells
    group by all

),

unreadable as (

    select file_id, list({ 'field': field, 'cell_count': cell_count, 'first_row': first_row }) as unreadable_columns
    from unreadable_columns
    group by file_id

)

select
    files.file_id,
    files.input_name,
    files.source_file,
    files.layout,
    files.rows_read,
    files.read_columns,
    files.renamed_columns,
    files.ignored_columns,
    files.unknown_columns,
    files.doubts,
    files.page_count,
    files.set_aside_rows,
    files.ignored_tables,
    unreadable.unreadable_columns,
    dates.unproven_date_columns,
    dates.future_count
from files
left join dates on files.file_id = dates.file_id
left join unreadable on files.file_id = unreadable.file_id
where case
    when dates.month_first_column is null then true
    else error(format(
        '{}: the {} column has the month before the day. Write dates as yyyy-mm-dd',
        files.source_file, dates.month_first_column
    ))
end
