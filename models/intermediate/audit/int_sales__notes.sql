with deeds as (

    select file_id, repetition from {{ ref('int_sales__contents') }}
    where repetition is not null
    union all
    select file_id, 'pasted_again' as repetition from {{ ref('int_sales__copies') }}
    where is_in_same_page

),

repeated as (

    select files.source_file, deeds.repetition, count(*) as deed_count
    from deeds
    inner join {{ ref('readable_files') }} as files on deeds.file_id = files.file_id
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
