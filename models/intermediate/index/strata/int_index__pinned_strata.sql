with located as ({{ with_present_commune(ref('stg_strata')) }})

select
    file_id,
    row_number,
    commune_code,
    property_type,
    stratum_id,
    zone_id,
    case
        when is_malformed then 'malformed_row'
        when commune_code is null then 'unknown_place'
        when property_type is null then 'invalid_property_type'
        when stratum_id is null then 'missing_stratum_id'
        when row_number() over (
            partition by commune_code, property_type order by stratum_id is null, is_former_code, file_id, row_number
        ) > 1 then 'duplicate'
    end as reason
from located
