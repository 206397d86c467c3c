-- Yours would select from your own tables. These are two years of invented flats, at about 4,500 €/m².
with deals as (

    select unnest(range(730)) as deal

)

select
    'deal-' || deal as id,
    date '2024-01-01' + deal::integer as date,
    'apartment' as property_type,
    '33000' as postal_code,
    30 + deal * 7 % 60 as surface_m2,
    1 + surface_m2 // 25 as rooms,
    surface_m2 * (4200 + deal * 37 % 600) as price
from deals
