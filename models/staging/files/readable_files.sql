with found_files as (

    select * exclude (demo_subjects) from {{ ref('found_files') }}
    union all
    select * from {{ ref('found_subject_files') }}

),

faults as (

    select file_id, problem from found_files
    {% if user_setting('x13_path') %}
        union all
        select 0 as file_id, 'x13_path: ' || {{ setting('x13_path') }} || ' is not a file' as problem
        where not exists (select 1 from glob({{ setting('x13_path') }}))
    {% endif %}

),

problems as (

    select string_agg(problem, chr(10) order by file_id) as message
    from faults

)

select found_files.* exclude (problem)
from found_files
cross join problems
where case when problems.message is null then true else error(problems.message) end
