with wanted as (

    select getvariable('wanted')::varchar[] as ids

),

-- A warehouse of version 0.1 has no coordinates here.
subjects as (

    select * from valuations
    union all by name
    select null::double as latitude, null::double as longitude
    where false

)

select
    subjects.*,
    row_number() over (
        order by list_position(wanted.ids, subject_id), status != 'ok', length(subject_id), subject_id
    ) as position
from subjects
cross join wanted
where len(wanted.ids) = 0 or list_contains(wanted.ids, subject_id)
qualify len(wanted.ids) > 0 or position <= 20
