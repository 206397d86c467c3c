with files as (

    select * from {{ ref('readable_files') }}

),

dates as (

    select
        file_id,
        count(date_order) / count(*) as share_in_figures,
        count(*) filter (where date_order = 'day_first') as day_first,
        count(*) filter (where date_order = 'month_first') as month_first,
        count(*) filter (where date_order = 'either') as either
    from {{ ref('int_inputs__dated_rows') }}
    where date is not null or date_order is not null
    group by file_id

)

select
    files.* exclude (copy_path, reader),
    coalesce(dates.either > 0 and dates.day_first + dates.month_first = 0, false) as has_unproven_date_order
from files
left join dates on files.file_id = dates.file_id
-- In such a file 03/04/2021 is in March, and would be read as April without a sign. A few slips are bad rows.
where case
    when dates.either > 0 and 10 * dates.month_first > dates.day_first and dates.share_in_figures > 0.5
        then error(files.source_file || ': the date column has the month before the day. Write dates as yyyy-mm-dd')
    else true
end
