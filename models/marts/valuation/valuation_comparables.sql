with subjects as (

    select searches.*
    from {{ homes_ref('int_valuation__searches') }} as searches
    semi join {{ homes_ref('int_subjects__screened') }} as own on searches.subject_id = own.subject_id
    where {{ is_one_off() }} or (select settings.list_comparables from {{ ref('settings') }} as settings)

),

searches as (

    select distinct on (search_key) * from subjects

),

matches as ({{ search_matches('searches') }}),

samples as (

    select
        *,
        count(*) over (partition by search_key) as sample_size,
        row_number() over (partition by search_key order by price_per_m2, comparable_id, source) as rank
    from matches
    where passes_filters or filters_relaxed

)

select
    subjects.subject_id,
    samples.comparable_id,
    samples.source,
    least(samples.rank, samples.sample_size + 1 - samples.rank) <= {{ trimmed_count('samples.sample_size') }}
        as is_trimmed,
    samples.comparable_date,
    samples.price,
    samples.price_per_m2,
    samples.surface_m2,
    samples.rooms,
    {{ distance_km('homes', 'samples') }} as distance_km
from subjects
inner join {{ homes_ref('int_valuation__subjects') }} as homes on subjects.subject_id = homes.subject_id
inner join samples on subjects.search_key = samples.search_key
