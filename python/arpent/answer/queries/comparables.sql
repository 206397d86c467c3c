-- The sales behind the estimate that leads: the market's, else that of the fixed rates.
with estimated as (

    select subject_id from market_valuations
    where status = 'ok' and subject_id in (select shown.subject_id from shown)

),

evidence as (

    select *, 'sale' as source, false as is_trimmed
    from market_comparables
    where subject_id in (select estimated.subject_id from estimated)
    union all by name
    select * from valuation_comparables
    where
        subject_id in (select shown.subject_id from shown)
        and subject_id not in (select estimated.subject_id from estimated)

),

places as (

    select 'sale' as source, sale_id as comparable_id, latitude, longitude from sales
    where sale_id in (select evidence.comparable_id from evidence)
    union all
    select 'listing' as source, listing_id as comparable_id, latitude, longitude from listings

),

-- Without coordinates of the home's, the plan is centred on its sales.
placed as (

    select
        evidence.*,
        places.latitude,
        places.longitude,
        coalesce(shown.latitude, avg(places.latitude) over same_home) as centre_latitude,
        coalesce(shown.longitude, avg(places.longitude) over same_home) as centre_longitude
    from evidence
    inner join shown on evidence.subject_id = shown.subject_id
    left join places on evidence.source = places.source and evidence.comparable_id = places.comparable_id
    window same_home as (partition by evidence.subject_id)

)

-- No id, address or coordinates: only where each lies from the centre, to ten metres.
select
    subject_id,
    source,
    is_trimmed,
    comparable_date,
    price,
    surface_m2,
    rooms,
    price / surface_m2 as price_per_m2,
    round(weight, 4) as weight,
    round(distance_km, 2) as distance_km,
    round(111.195 * (longitude - centre_longitude) * cos(radians(centre_latitude)), 2) as east_km,
    round(111.195 * (latitude - centre_latitude), 2) as north_km
from placed
order by placed.weight desc, is_trimmed asc, placed.distance_km asc, comparable_date desc, comparable_id asc
