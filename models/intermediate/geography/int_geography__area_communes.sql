with communes as (

    select * from {{ ref('communes') }}

),

departments as (

    select * from {{ ref('departments') }}

),

administrative_areas as ({{ administrative_areas('departments') }}),

sets_of_departments as (

    select area_level, area_id, area_name, department_code from administrative_areas
    union all
    select 'group' as area_level, sets.area_id, sets.area_name, departments.department_code
    from {{ ref('area_groups') }} as sets
    inner join departments
        on
            regexp_full_match(departments.department_code, sets.departments)
            and not regexp_full_match(departments.department_code, coalesce(sets.excluded_departments, ''))
    union all
    select 'group' as area_level, 'former_region_' || former_region_code as area_id, former_region_name, department_code
    from departments
    where former_region_code != region_code

),

sets_of_communes as (

    select 'city' as area_level, commune_code as area_id, commune_name as area_name, commune_code
    from communes
    where {{ is_large_commune('communes') }}
    union all
    select 'custom' as area_level, area_id, area_name, commune_code
    from {{ ref('int_geography__custom_areas') }}
    where reason is null

),

-- Paris, Lyon and Marseille bring their arrondissements.
named_communes as (

    select commune_code, unnest([commune_code, city_code]) as named_as from communes

),

urban_rows as (

    select *
    from {{ ref('int_geography__urban_rows') }}
    where reason is null and commune_code is not null
    -- A commune that has absorbed others keeps its own row.
    qualify row_number() over (partition by commune_code order by code != commune_code, code) = 1

),

-- INSEE's classes of size: 3 starts at 10,000 people, 7 at 200,000, and 8 is Paris.
classified as (

    select
        communes.commune_code,
        urban_rows.urban_unit_code,
        urban_rows.urban_unit_name,
        urban_rows.size_class,
        case
            when (urban_rows.size_class >= 3 and urban_rows.status != 'H') is not true then 'rural'
            when urban_rows.status = 'B' then 'suburbs'
            else 'city_centres'
        end as category,
        communes.region_code != '11' and length(communes.department_code) = 2 as is_in_province
    from {{ ref('int_geography__communes') }} as communes
    left join urban_rows on coalesce(communes.city_code, communes.commune_code) = urban_rows.commune_code
    -- Without the sizes of the units, every commune would pass for rural.
    where (select max(sizes.size_class) from urban_rows as sizes) >= 3

),

urban_areas as (

    select
        'province_' || category as area_id,
        'Province : ' || case category
            when 'city_centres' then 'villes-centres'
            when 'suburbs' then 'banlieues'
            else 'rural'
        end as area_name,
        commune_code
    from classified
    where is_in_province
    union all
    select
        'province_urban' as area_id,
        'Province : agglomérations de plus de 10 000 habitants' as area_name,
        commune_code
    from classified
    where is_in_province and category != 'rural'
    union all
    select
        'urban_unit_' || urban_unit_code as area_id,
        'Agglomération : ' || coalesce(urban_unit_name, urban_unit_code) as area_name,
        commune_code
    from classified
    where size_class >= 7

)

select areas.area_level, areas.area_id, areas.area_name, communes.commune_code
from sets_of_departments as areas
inner join communes on areas.department_code = communes.department_code
union all
select distinct areas.area_level, areas.area_id, areas.area_name, named_communes.commune_code
from sets_of_communes as areas
inner join named_communes on areas.commune_code = named_communes.named_as
union all
select 'group' as area_level, area_id, area_name, commune_code from urban_areas
