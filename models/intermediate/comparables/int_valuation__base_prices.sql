with subjects as (

    select * from {{ homes_ref('int_valuation__subjects') }}

),

subject_searches as (

    select * from {{ homes_ref('int_valuation__searches') }}

),

searches as (

    select distinct on (search_key) * from subject_searches

),

matches as ({{ search_matches('searches') }}),

samples as (

    select
        search_key,
        count(*) as sample_size,
        avg(rooms) as mean_rooms,
        {{ exact_mean('surface_m2') }} as mean_surface_m2,
        list_sort(list(distinct commune_code)) as commune_codes,
        {{ trimmed('price_per_m2') }} as kept
    from matches
    where passes_filters or filters_relaxed
    group by search_key

),

statistics as (

    select * exclude (kept), {{ trimmed_statistics('kept') }} from samples

),

from_comparables as (

    select
        subject_searches.subject_id,
        subject_searches.strategy,
        subject_searches.scope,
        subject_searches.filters_relaxed,
        statistics.sample_size,
        statistics.mean_rooms,
        statistics.mean_surface_m2,
        statistics.commune_codes,
        statistics.first_quartile as low,
        statistics.median as central,
        statistics.third_quartile as high,
        statistics.mean,
        false as is_fallback
    from subject_searches
    inner join statistics on subject_searches.search_key = statistics.search_key

),

from_department as (

    select
        *,
        'department_fallback' as strategy,
        false as filters_relaxed,
        0 as sample_size,
        mean as central,
        true as is_fallback
    from {{ homes_ref('int_valuation__fallbacks') }}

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
