with repeated as (

    select files.source_file, contents.repetition, count(*) as deed_count
    from {{ ref('int_sales__contents') }} as contents
    inner join {{ ref('readable_files') }} as files on contents.file_id = files.file_id
    where contents.repetition is not null
    group by all

)

select
    'repeated_rows' as topic,
    format('{}: the rows of {} deeds are there more than once, and were counted once.', source_file, deed_count)
        as message
from repeated
where repetition = 'pasted_again'
union all
select
    'no_land' as topic,
    format(
        '{}: with no land area, {} deeds that repeat a house were each taken as one house on several pieces of land.',
        source_file, deed_count
    ) as message
from repeated
where repetition = 'pieces_of_land'
