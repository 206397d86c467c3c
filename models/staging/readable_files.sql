with files as (

    select * from {{ found_copies() }}
    where source_file is not null

),

dated_rows as not materialized (

    {% for name in ['dvf', 'dvf_plus', 'own_sales', 'listings', 'subjects'] %}
        select file_id, row_number, date, date_order, invalid_fields from {{ ref('stg_' ~ name) }}
        {{ 'union all' if not loop.last }}
    {% endfor %}

),

dates as (

    select
        file_id,
        count(date_order) / count(*) as share_in_figures,
        count(*) filter (where date_order = 'day_first') as day_first,
        count(*) filter (where date_order = 'month_first') as month_first,
        count(*) filter (where date_order = 'either') as either
    from dated_rows
    where date is not null or date_order is not null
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
    files.ignored_columns,
    files.ignored_tables,
    unreadable.unreadable_columns,
    coalesce(dates.either > 0 and dates.day_first + dates.month_first = 0, false) as has_unproven_date_order
from files
left join dates on files.file_id = dates.file_id
left join unreadable on files.file_id = unreadable.file_id
-- In such a file 03/04/2021 is in March, and would be read as April without a sign. A few slips are bad rows.
where case
    when dates.either > 0 and 10 * dates.month_first > dates.day_first and dates.share_in_figures > 0.5
        then error(files.source_file || ': the date column has the month before the day. Write dates as yyyy-mm-dd')
    else true
end
