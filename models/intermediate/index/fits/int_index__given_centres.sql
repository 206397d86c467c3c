with located as ({{ with_present_commune(ref('stg_commune_centres')) }}),

checked as (

    select *, {{ is_in_france() }} as is_in_france from located

)

select
    file_id,
    row_number,
    commune_code,
    latitude,
    longitude,
    case
        when is_malformed then 'malformed_row'
        when commune_code is null then 'unknown_place'
        when is_in_france is not true then 'invalid_coordinates'
        when row_number() over (
            partition by commune_code order by is_in_france is not true, is_former_code, file_id, row_number
        ) > 1 then 'duplicate'
    end as reason
from checked
