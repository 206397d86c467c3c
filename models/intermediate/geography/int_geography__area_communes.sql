with communes as (

    select * from {{ ref('communes') }}

),

departments as (

    select * from {{ ref('departments') }}

),

sets_of_departments as (

    select area_level, area_id, area_name, department_code
    from {{ ref('int_geography__areas') }}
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

)

select areas.area_level, areas.area_id, areas.area_name, communes.commune_code
from sets_of_departments as areas
inner join communes on areas.department_code = communes.department_code
union all
select distinct areas.area_level, areas.area_id, areas.area_name, named_communes.commune_code
from sets_of_communes as areas
inner join named_communes on areas.commune_code = named_communes.named_as
union all
select 'group' as area_level, area_id, area_name, commune_code
from {{ ref('int_geography__urban_areas') }}
