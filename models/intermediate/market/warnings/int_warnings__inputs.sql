-- What is doubtful in the user's own description of a home.
with subjects as (

    select * from {{ homes_ref('int_subjects__screened') }}

),

homes as (

    select
        subjects.*,
        markets.* exclude (department_code, property_type),
        subjects.surface_m2 / subjects.rooms as m2_per_room
    from subjects
    left join {{ ref('int_warnings__markets') }} as markets
        on subjects.department_code = markets.department_code and subjects.property_type = markets.property_type
    where subjects.reason is null

),

unusual as (

    select
        *,
        case
            when surface_m2 > large_surface_m2 * {{ warning_limit('unusual_size_ratio') }} then 'large_surface'
            when surface_m2 < small_surface_m2 / {{ warning_limit('unusual_size_ratio') }} then 'small_surface'
            -- A studio may be a loft: one room is given the area of two.
            when surface_m2 / greatest(rooms, 2) > {{ warning_limit('most_m2_per_room') }} and rooms is not null
                then 'few_rooms'
            when m2_per_room < {{ warning_limit('least_m2_per_room') }} and rooms > 1 then 'many_rooms'
            when
                property_type = 'house' and land_m2 > least(
                    {{ warning_limit('most_land_m2') }},
                    greatest(
                        large_land_m2 * {{ warning_limit('unusual_size_ratio') }}, {{ warning_limit('usual_land_m2') }}
                    )
                )
                then 'large_land'
        end as cause
    from homes

)

select
    subject_id,
    cause,
    case cause
        when 'large_surface' then json_object('surface_m2', surface_m2, 'usual_m2', round(large_surface_m2)::bigint)
        when 'small_surface' then json_object('surface_m2', surface_m2, 'usual_m2', round(small_surface_m2)::bigint)
        when 'large_land' then json_object('land_m2', land_m2)
        else json_object('surface_m2', surface_m2, 'rooms', rooms)
    end as details
from unusual
where cause is not null
union all
select subject_id, 'special_terms' as cause, json_object() as details
from homes
where sale_terms is not null
union all
select subject_id, 'ignored_fields' as cause, json_object('fields', ignored_fields) as details
from homes
where ignored_fields is not null
union all
select subject_id, address_problem as cause, json_object() as details
from subjects
where address_problem is not null
