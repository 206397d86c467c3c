select
    subject_id,
    strategy,
    filters_relaxed,
    count(*) as sample_size,
    avg(rooms) as mean_rooms,
    avg(surface_m2) as mean_surface_m2,
    {{ trimmed_statistics() }}
from {{ ref('int_valuation__comparables') }}
group by subject_id, strategy, filters_relaxed
