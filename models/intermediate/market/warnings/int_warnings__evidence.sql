-- How near and how recent the sales behind each valued home are, by both methods.
with communes as (

    select * from {{ ref('int_warnings__communes') }}

),

subjects as (

    select
        prices.* exclude (latitude, longitude),
        prices.latitude is not null as is_located,
        coalesce(prices.latitude, communes.latitude) as latitude,
        coalesce(prices.longitude, communes.longitude) as longitude,
        if(is_located, 0, communes.doubt_km) as doubt_km
    from {{ homes_ref('int_valuation__base_prices') }} as prices
    semi join {{ homes_ref('int_subjects__screened') }} as own on prices.subject_id = own.subject_id
    left join communes on prices.commune_code = communes.commune_code

),

heaviest as (

    select subject_id, sample_size, unnest(main_comparables) as sale_number
    from {{ homes_ref('int_market__estimates') }}

),

market_sales as (

    select
        heaviest.subject_id,
        heaviest.sample_size,
        sales.date,
        sales.commune_code,
        sales.postal_code,
        sales.latitude is not null as is_located,
        coalesce(sales.latitude, communes.latitude) as latitude,
        coalesce(sales.longitude, communes.longitude) as longitude,
        if(sales.latitude is not null, 0, communes.doubt_km) as doubt_km
    from heaviest
    inner join {{ ref('int_market__sales') }} as sales on heaviest.sale_number = sales.sale_number
    left join communes on sales.commune_code = communes.commune_code

),

-- Without coordinates on both sides, a sale in the home's own commune or postcode is as near as can be told.
market_pairs as (

    select
        sales.subject_id,
        sales.sample_size,
        sales.date,
        coalesce(sales.commune_code = subjects.commune_code or sales.postal_code = subjects.postal_code, false)
            as is_local,
        case
            when is_local and not (sales.is_located and subjects.is_located) then 0
            else {{ distance_km('subjects', 'sales') }}
        end as distance_km,
        distance_km - subjects.doubt_km - sales.doubt_km as least_km
    from market_sales as sales
    inner join subjects on sales.subject_id = subjects.subject_id

),

by_market as (

    select
        subject_id,
        any_value(sample_size) as market_sample_size,
        max(date) as newest_market_sale,
        bool_or(is_local) as has_local_sale,
        median(distance_km) as market_km,
        median(least_km) as least_market_km
    from market_pairs
    group by subject_id

),

-- The other searches stay within the postcode.
searched_communes as (

    select subject_id, latitude, longitude, doubt_km, unnest(commune_codes) as searched_code
    from subjects
    where list_contains(commune_codes, commune_code) is not true and (is_fallback or scope = 'department')

),

by_fixed_rates as (

    select
        searched.subject_id,
        min({{ distance_km('searched', 'communes') }}) as fixed_rate_km,
        min({{ distance_km('searched', 'communes') }} - searched.doubt_km - communes.doubt_km) as least_fixed_rate_km
    from searched_communes as searched
    inner join communes on searched.searched_code = communes.commune_code
    group by searched.subject_id

)

select
    subjects.subject_id,
    by_market.* exclude (subject_id),
    by_fixed_rates.* exclude (subject_id)
from subjects
left join by_market on subjects.subject_id = by_market.subject_id
left join by_fixed_rates on subjects.subject_id = by_fixed_rates.subject_id
