select
    series.area_level,
    series.area_id,
    series.area_name,
    series.property_type,
    scores.* exclude (series_key)
from {{ ref('int_evidence__scores') }} as scores
inner join {{ ref('int_index__areas') }} as series on scores.series_key = series.series_key
