-- Cerema's code for what a deed holds: 111 is one house, 121 one flat, and longer codes refine them.
select
    * exclude (nature, is_off_plan, contents_code, premises_count, premises_ids, land_m2),
    case left(contents_code, 3) when '111' then 'house' when '121' then 'apartment' end as property_type,
    case property_type when 'house' then parcel_id when 'apartment' then nullif(premises_ids, '') end as dwelling_id,
    nullif(land_m2, 0) as land_m2,
    case when property_type is not null then premises_count - 1 end as outbuildings,
    coalesce(is_off_plan or nature = 'off_plan', false) as is_new_build,
    1::bigint as row_count,
    case
        when is_malformed then 'malformed_row'
        when nature not in ('sale', 'off_plan') then nature
        when left(contents_code, 3) in ('110', '112', '120', '122', '151') then 'several_dwellings'
        when contents_code like '152%' then 'commercial_premises'
        when property_type is null and length(contents_code) > 0 and contents_code not in ('1', '11', '12', '15')
            then 'no_dwelling'
    end as deed_reason
from {{ ref('stg_dvf_plus') }}
