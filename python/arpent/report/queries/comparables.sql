with places as (

    select 'sale' as source, sale_id as comparable_id, latitude, longitude from sales
    union all
    select 'listing' as source, listing_id as comparable_id, latitude, longitude from listings

)

-- The page holds no id and no coordinates: only where each lies from the subject, to ten metres.
select
    comparables.* exclude (comparable_id, distance_km),
    round(comparables.distance_km, 2) as distance_km,
    round(111.195 * (places.longitude - shown.longitude) * cos(radians(shown.latitude)), 2) as east_km,
    round(111.195 * (places.latitude - shown.latitude), 2) as north_km
from valuation_comparables as comparables
inner join shown on comparables.subject_id = shown.subject_id
left join places on comparables.source = places.source and comparables.comparable_id = places.comparable_id
order by comparables.distance_km asc, comparables.comparable_date desc, comparables.comparable_id asc
