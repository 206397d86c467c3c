with subjects as (

    select * from {{ ref('int_valuation__subjects') }}

),

from_comparables as (

    select
        subject_id,
        strategy,
        filters_relaxed,
        sample_size,
        mean_rooms,
        mean_surface_m2,
        first_quartile as low,
        median as central,
        third_quartile as high,
        mean,
        false as is_fallback
    from {{ ref('int_valuation__statistics') }}

),

from_department as (

    select
        *,
        'department_fallback' as strategy,
        false as filters_relaxed,
        0 as sample_size,
        mean as central,
        true as is_fallback
    from {{ ref('int_valuation__fallbacks') }}

),

evidence as (

    select * from from_comparables
    union all by name
    select * from from_department

)

select
    subjects.*,
    evidence.* exclude (subject_id, comparable_type),
    coalesce(evidence.comparable_type, subjects.property_type) as comparable_type
from subjects
inner join evidence on subjects.subject_id = evidence.subject_id
