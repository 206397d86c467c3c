-- Where the sales say nothing of a characteristic, its coefficient stays at the valuation's rate.
with rates as (

    select 'has_' || equipment as variable, 0 as lower, ln(1 + rate) as prior from {{ ref('equipment_rates') }}
    union all
    select 'is_' || condition as variable, 0 as lower, ln(1 + rate) as prior from {{ ref('condition_rates') }}
    union all
    select
        'floor' as variable,
        unnest([0, 1]) as lower,
        unnest([ln(1 + rate) - ln(1 + {{ setting('ground_floor_rate') }}), ln(1 + rate)]) as prior
    from {{ ref('step_rates') }}
    where adjustment = 'floor'

)

select
    row_number() over (order by terms.property_type, terms.variable, terms.lower) as term_number,
    printf('%s from %g to %g', terms.variable, terms.lower, terms.upper) as term,
    terms.* replace (coalesce(terms.prior, rates.prior, 0) as prior)
from {{ ref('market_terms') }} as terms
left join rates on terms.variable = rates.variable and terms.lower = rates.lower
