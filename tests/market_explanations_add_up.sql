with breakdowns as (

    select subject_id, sum(amount) as total from {{ ref('market_breakdown') }}
    group by subject_id

),

comparables as (

    select subject_id, sum(weight) as weight, exp(sum(weight * ln(adjusted_price))) as mean_price
    from {{ ref('market_comparables') }}
    group by subject_id

)

select valuations.subject_id
from {{ ref('market_valuations') }} as valuations
left join breakdowns on valuations.subject_id = breakdowns.subject_id
left join comparables on valuations.subject_id = comparables.subject_id
where
    valuations.price_estimate is distinct from breakdowns.total
    or (valuations.status = 'ok') != (valuations.price_estimate is not null)
    or valuations.price_estimate not between valuations.price_low and valuations.price_high
    or abs(comparables.weight - 1) > 1e-6
    or abs(comparables.mean_price - valuations.price_estimate) > 1
