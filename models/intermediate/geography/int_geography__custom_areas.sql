with located as ({{ with_present_commune(ref('stg_areas')) }})

select
    file_id,
    row_number,
    area_id,
    coalesce(min(area_name) over (partition by area_id), area_id) as area_name,
    commune_code,
    case
        when is_malformed then 'malformed_row'
        when area_id is null then 'missing_area_id'
        when commune_code is null then 'unknown_place'
        when row_number() over (partition by area_id, commune_code order by file_id, row_number) > 1 then 'duplicate'
    end as reason
from located
