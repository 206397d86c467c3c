with communes as (

    select * from {{ ref('int_local__communes') }}

),

members as (

    select
        unnest(['commune', 'epci', 'department']) as area_level,
        unnest([if(is_published, commune_code, null), epci_code, department_code]) as area_id,
        department_code,
        property_type,
        commune_code,
        weight
    from communes

),

parts as (

    select
        area_level,
        area_id,
        department_code,
        property_type,
        list(commune_code order by commune_code) as commune_codes,
        {{ stable_sum('weight') }} as weight
    from members
    where area_id is not null
    group by all

),

-- An intercommunalité may cross a border. It takes the quarters and the base of its part with the
-- most sales, and leaves out a part that lacks them.
dated as (

    select
        parts.*,
        markets.first_quarter,
        markets.last_quarter,
        markets.base_period,
        markets.base_quarters,
        first(markets) over (
            partition by parts.area_level, parts.area_id, parts.property_type
            order by parts.weight desc, parts.department_code asc
        ) as main
    from parts
    inner join {{ ref('int_local__markets') }} as markets
        on parts.department_code = markets.department_code and parts.property_type = markets.property_type

)

select
    area_level,
    area_id,
    property_type,
    department_code,
    commune_codes,
    struct_extract(main, 'department_code') as main_department_code,
    weight / list_sum(list_sort(list(weight) over (partition by area_level, area_id, property_type))) as share,
    first_quarter as part_first_quarter,
    struct_extract(main, 'first_quarter') as area_first_quarter,
    struct_extract(main, 'last_quarter') as area_last_quarter,
    base_period,
    base_quarters
from dated
where
    first_quarter <= area_first_quarter
    and last_quarter >= area_last_quarter
    and base_period = struct_extract(main, 'base_period')
