with located as (

    select
        centres.* replace (places.commune_code as commune_code),
        centres.commune_code != places.commune_code as is_former_code,
        {{ is_in_france() }} as is_in_france
    from {{ ref('stg_commune_centres') }} as centres
    left join {{ ref('int_geography__places') }} as places
        on places.code_kind = 'commune' and centres.commune_code = places.code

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
from located
