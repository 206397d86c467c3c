with found_files as (

    select * from {{ ref('found_files') }}

),

problems as (

    select string_agg(problem, chr(10) order by file_id) as message
    from found_files

)

select found_files.* exclude (problem)
from found_files
cross join problems
where case when problems.message is null then true else error(problems.message) end
