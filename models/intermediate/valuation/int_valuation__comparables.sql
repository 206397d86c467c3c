with subjects as (

    select * from {{ ref('int_valuation__subjects') }}

),

pool as (

    select * from {{ ref('int_valuation__pool') }}

),

strategies as (

    select * from {{ ref('search_strategies') }}

),

-- Decimals keep the band exact: in floating point, 70 × 1.1 would round up to 78.
searches as (

    select
        subjects.*,
        strategies.*,
        floor(subjects.surface_m2::decimal(12, 4) * (1 - strategies.surface_tolerance))::integer as min_surface_m2,
        ceil(subjects.surface_m2::decimal(12, 4) * (1 + strategies.surface_tolerance))::integer as max_surface_m2
    from subjects
    cross join strategies

),

-- The postcode decides. Where either side has none, the commune stands in for it.
postal_searches as (

    select
        *,
        unnest(case
            when postal_code is null then ['commune ' || commune_code]
            else [{{ search_postal_code() }}, 'no postcode ' || commune_code]
        end) as place
    from searches
    where scope = 'postal'

),

postal_pool as (

    select *, coalesce({{ search_postal_code() }}, 'no postcode ' || commune_code) as place from pool
    union all
    select *, 'commune ' || commune_code as place from pool

),

found_by_postal_code as ({{ first_successful_search('postal_searches', 'postal_pool') }}),

department_searches as (

    select searches.*, searches.department_code as place
    from searches
    anti join found_by_postal_code on searches.subject_id = found_by_postal_code.subject_id
    where searches.scope = 'department'

),

department_pool as (

    select *, department_code as place from pool

),

found_by_department as ({{ first_successful_search('department_searches', 'department_pool') }}),

found as (

    select * from found_by_postal_code
    union all
    select * from found_by_department

)

select
    *,
    {{ is_trimmed('subject_id') }} as is_trimmed
from found
