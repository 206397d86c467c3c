with files as (

    select * from {{ ref('readable_files') }}

),

dates as (

    select file_id, date_order from {{ ref('stg_geo_dvf') }}
    union all
    select file_id, date_order from {{ ref('stg_own_sales') }}
    union all
    select file_id, date_order from {{ ref('stg_listings') }}
    union all
    select file_id, date_order from {{ ref('stg_subjects') }}

),

-- In such a file 03/04/2021 is in March, and would be read as April without a sign.
month_first_files as (

    select file_id, count(*) as row_count
    from dates
    where date_order is not null
    group by file_id
    having
        bool_or(date_order = 'month_first')
        and bool_or(date_order = 'either')
        and not bool_or(date_order = 'day_first')

)

select
    files.file_id,
    files.input_name,
    files.source_file,
    files.layout,
    files.rows_read,
    files.ignored_columns
from files
left join month_first_files
    on files.file_id = month_first_files.file_id and 2 * month_first_files.row_count > files.rows_read
where case
    when month_first_files.file_id is null then true
    else error(files.source_file || ': the date column has the month before the day. Write dates as yyyy-mm-dd')
end
