with wanted as (

    select getvariable('wanted')::varchar[] as ids

),

-- Version 0.2 did not keep the order of the file.
chosen as (

    select
        valuations.subject_id,
        row_number() over (
            order by
                list_position(wanted.ids, valuations.subject_id),
                subjects.subject_number,
                length(valuations.subject_id),
                valuations.subject_id
        ) as position
    from valuations
    cross join wanted
    left join subjects on valuations.subject_id = subjects.subject_id
    where len(wanted.ids) = 0 or list_contains(wanted.ids, valuations.subject_id)
    qualify len(wanted.ids) > 0 or position <= 20

)

select
    valuations.*,
    chosen.position,
    communes.area_name as commune_name,
    subjects.address,
    subjects.address_match,
    subjects.address_problem,
    subjects.floor,
    subjects.land_m2,
    subjects.condition,
    subjects.energy_label
from chosen
inner join valuations on chosen.subject_id = valuations.subject_id
left join subjects on chosen.subject_id = subjects.subject_id
left join areas as communes on valuations.commune_code = communes.area_id and communes.area_level = 'commune'
