with units as (

    select * from {{ ref('stg_urban_units') }}

),

sizes as (

    select urban_unit_code, min(urban_unit_name) as urban_unit_name, min(size_class) as size_class
    from units
    group by urban_unit_code

),

located as ({{ with_present_commune(ref('stg_urban_communes')) }}),

communes as (

    select
        communes.file_id,
        communes.row_number,
        communes.given_code as code,
        communes.commune_code,
        communes.status,
        sizes.*,
        case
            when communes.is_malformed then 'malformed_row'
            when communes.commune_code is null then 'unknown_place'
            when (communes.status in ('C', 'B', 'I', 'H')) is not true then 'invalid_status'
            when communes.status != 'H' and sizes.size_class is null then 'unknown_urban_unit'
        end as reason
    from located as communes
    left join sizes on communes.urban_unit_code = sizes.urban_unit_code

)

select * from communes
union all by name
select file_id, row_number, urban_unit_code as code, case when size_class is null then 'invalid_size' end as reason
from units
