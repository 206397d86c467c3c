with subjects as (

    select * from {{ ref('int_valuation__searches') }}

),

searches as (

    select distinct on (search_key) * from subjects

),

matches as ({{ search_matches('searches') }}),

samples as (

    select
        search_key,
        count(*) as sample_size,
        avg(rooms) as mean_rooms,
        {{ exact_mean('surface_m2') }} as mean_surface_m2,
        {{ trimmed('price_per_m2') }} as kept
    from matches
    where passes_filters or filters_relaxed
    group by search_key

),

statistics as (

    select * exclude (kept), {{ trimmed_statistics('kept') }} from samples

)

select
    subjects.subject_id,
    subjects.strategy,
    subjects.filters_relaxed,
    statistics.* exclude (search_key)
from subjects
inner join statistics on subjects.search_key = statistics.search_key
