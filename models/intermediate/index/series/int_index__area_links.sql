with parts as (

    select * exclude (property_type), unnest([property_type, 'all']) as property_type
    from {{ ref('int_index__parts') }}

),

-- A level that is merely carried says nothing of prices, and a stratum whose sales start later must
-- not revise the past. They count only where nothing else does, to take the chain across.
informative_parts as (

    select
        *,
        level_source = 'carried' or not has_started as is_carried,
        coalesce(sum(stock_value) filter (where has_started) over same_department, 0) as department_value
    from parts
    window same_department as (partition by department_code, property_type, link_year, period)
    qualify not is_carried or bool_and(is_carried) over same_department

),

-- Geometric within a département, where buyers choose between strata.
departments as (

    select
        'department' as area_level,
        department_code as area_id,
        property_type,
        link_year,
        period,
        is_opening,
        exp({{ weighted_mean('ln(link_index)', 'stock_value') }}) as link_index,
        sum(sales_count)::bigint as sales_count,
        {{ weighted_mean("(level_source != 'observed')::integer", 'stock_value') }} as imputed_share,
        bool_or(is_backcast) as is_backcast,
        bool_and(is_carried) as is_carried,
        max(department_value) as stock_value
    from informative_parts
    group by all

),

members as (

    select areas.area_level, areas.area_id, departments.* exclude (area_level, area_id)
    from departments
    inner join {{ ref('int_geography__areas') }} as areas on departments.area_id = areas.department_code
    where areas.area_level != 'department'
    window same_area as (partition by areas.area_level, areas.area_id, property_type, link_year, period)
    qualify not departments.is_carried or bool_and(departments.is_carried) over same_area

),

-- Arithmetic above it.
wider_areas as (

    select
        area_level,
        area_id,
        property_type,
        link_year,
        period,
        is_opening,
        {{ weighted_mean('link_index', 'stock_value') }} as link_index,
        sum(sales_count)::bigint as sales_count,
        {{ weighted_mean('imputed_share', 'stock_value') }} as imputed_share,
        bool_or(is_backcast) as is_backcast
    from members
    group by all

)

select * exclude (is_carried, stock_value) from departments
union all by name
select * from wider_areas
