select
    equipment.*,
    conditions.condition,
    floors.floor
from {{ ref('int_adverts__equipment') }} as equipment
inner join {{ ref('int_adverts__conditions') }} as conditions
    on equipment.file_id = conditions.file_id and equipment.row_number = conditions.row_number
left join {{ ref('int_adverts__floors') }} as floors
    on equipment.file_id = floors.file_id and equipment.row_number = floors.row_number
