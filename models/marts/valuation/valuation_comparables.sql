select
    subject_id,
    comparable_id,
    source,
    is_trimmed,
    comparable_date,
    price,
    price_per_m2,
    surface_m2,
    rooms,
    distance_km
from {{ ref('int_valuation__comparables') }}
