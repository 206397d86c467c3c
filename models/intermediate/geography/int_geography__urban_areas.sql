with listed as (

    select *
    from {{ ref('int_geography__urban_rows') }}
    where reason is null and commune_code is not null
    -- A commune that has absorbed others keeps its own row.
    qualify row_number() over (partition by commune_code order by code != commune_code, code) = 1

),

-- INSEE's classes of size: 3 starts at 10,000 people, 7 at 200,000, and 8 is Paris.
communes as (

    select
        communes.commune_code,
        listed.urban_unit_code,
        listed.urban_unit_name,
        listed.size_class,
        case
            when (listed.size_class >= 3 and listed.status != 'H') is not true then 'rural'
            when listed.status = 'B' then 'suburbs'
            else 'city_centres'
        end as category,
        communes.region_code != '11' and length(communes.department_code) = 2 as is_in_province
    from {{ ref('int_geography__communes') }} as communes
    left join listed on coalesce(communes.city_code, communes.commune_code) = listed.commune_code
    -- Without the sizes of the units, every commune would pass for rural.
    where (select max(sizes.size_class) from listed as sizes) >= 3

)

select
    'province_' || category as area_id,
    'Province : ' || case category
        when 'city_centres' then 'villes-centres'
        when 'suburbs' then 'banlieues'
        else 'rural'
    end as area_name,
    commune_code
from communes
where is_in_province
union all
select 'province_urban' as area_id, 'Province : agglomérations de plus de 10 000 habitants' as area_name, commune_code
from communes
where is_in_province and category != 'rural'
union all
select
    'urban_unit_' || urban_unit_code as area_id,
    'Agglomération : ' || coalesce(urban_unit_name, urban_unit_code) as area_name,
    commune_code
from communes
where size_class >= 7
