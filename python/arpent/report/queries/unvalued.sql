with statuses as (

    select 'estimate' as result, status from results
    union all
    select 'revaluation' as result, revaluation_status as status from results

)

select result, status, count(*) as subjects_count
from statuses
where status != 'ok'
group by result, status
order by result asc, subjects_count desc, status asc
