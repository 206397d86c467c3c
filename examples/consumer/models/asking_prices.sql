select
    valuations.subject_id,
    areas.area_name as commune_name,
    round(valuations.price_median * 1.04, -3) as asking_price
from {{ ref('arpent', 'valuations') }} as valuations
inner join {{ ref('arpent', 'areas') }} as areas
    on areas.area_level = 'commune' and valuations.commune_code = areas.area_id
