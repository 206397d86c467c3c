with pairs as (

    select
        subject_id,
        unnest(comparables) as sale_number,
        unnest(weights) as weight,
        unnest(time_adjustments) as time_adjustment,
        unnest(total_adjustments) as total_adjustment
    from {{ homes_ref('int_market__estimates') }}

)

select
    pairs.subject_id,
    sales.sale_id as comparable_id,
    pairs.weight,
    {{ distance_km('subjects', 'sales') }} as distance_km,
    sales.date as comparable_date,
    sales.price,
    sales.surface_m2,
    sales.rooms,
    sales.price * exp(pairs.time_adjustment) as time_adjusted_price,
    subjects.surface_m2 * exp(sales.log_price + pairs.total_adjustment) as adjusted_price
from pairs
inner join {{ ref('int_market__sales') }} as sales on pairs.sale_number = sales.sale_number
inner join {{ homes_ref('int_market__subjects') }} as subjects on pairs.subject_id = subjects.subject_id
