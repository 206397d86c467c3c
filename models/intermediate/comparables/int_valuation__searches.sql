-- With DVF alone no comparable describes itself, and a subject's filters bind nobody.
with pool as (

    select bool_or(equipment is not null or condition is not null or floor is not null) as is_described
    from {{ ref('int_valuation__pool') }}
    where {{ in_departments_of(homes_ref('int_valuation__subjects')) }}

),

-- Decimals keep the band exact: in floating point, 70 × 1.1 would round up to 78.
terms as (

    select
        subjects.subject_id,
        strategies.* exclude (surface_tolerance, window_days),
        {{ searched_places() }} as places,
        subjects.department_code,
        subjects.property_type,
        subjects.valuation_date - strategies.window_days::integer + 1 as first_date,
        subjects.search_until as last_date,
        floor(subjects.surface_m2::decimal(12, 4) * (1 - strategies.surface_tolerance::decimal(6, 4)))::integer
            as min_surface_m2,
        ceil(subjects.surface_m2::decimal(12, 4) * (1 + strategies.surface_tolerance::decimal(6, 4)))::integer
            as max_surface_m2,
        subjects.rooms,
        subjects.radius_km,
        if(subjects.radius_km is null, null, subjects.latitude) as latitude,
        if(subjects.radius_km is null, null, subjects.longitude) as longitude,
        if(pool.is_described, subjects.floor, null) as floor,
        if(pool.is_described, subjects.condition, null) as condition,
        if(pool.is_described, subjects.equipment, null) as equipment
    from {{ homes_ref('int_valuation__subjects') }} as subjects
    cross join {{ ref('search_strategies') }} as strategies
    cross join pool

),

-- Subjects that ask the same thing share one search, which runs once.
searches as (

    select
        *,
        hash(
            priority, department_code, places, property_type, first_date, last_date, min_surface_m2, max_surface_m2,
            rooms, radius_km, latitude, longitude, floor, condition, equipment
        ) as search_key
    from terms

),

postal_searches as (

    select * from searches
    where scope = 'postal'

),

found_by_postal_code as ({{ first_successful_search('postal_searches') }}),

department_searches as (

    select searches.*
    from searches
    anti join found_by_postal_code on searches.subject_id = found_by_postal_code.subject_id
    where searches.scope = 'department'

),

found_by_department as ({{ first_successful_search('department_searches') }})

select * from found_by_postal_code
union all
select * from found_by_department
