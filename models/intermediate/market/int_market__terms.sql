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

),

-- A or B is 2.5 steps above D, and F or G as many below.
label_steps as (

    select
        property_type,
        region_code,
        unnest([1, 4]) as lower,
        unnest([-ln(1 + best_labels_rate), ln(1 + worst_labels_rate)]) / 2.5 as prior
    from {{ ref('energy_label_rates') }}

),

labels as (

    select
        steps.property_type,
        'energy_rank' as variable,
        steps.lower,
        any_value(steps.prior) filter (where steps.region_code is null) as prior,
        map_from_entries(
            list((departments.department_code, steps.prior) order by departments.department_code)
            filter (where departments.department_code is not null)
        ) as department_priors
    from label_steps as steps
    left join {{ ref('departments') }} as departments on steps.region_code = departments.region_code
    group by all

)

select
    row_number() over (order by terms.property_type, terms.variable, terms.lower) as term_number,
    printf('%s from %g to %g', terms.variable, terms.lower, terms.upper) as term,
    terms.* replace (coalesce(terms.prior, rates.prior, labels.prior, 0) as prior),
    case when terms.prior is null then labels.department_priors end as department_priors
from {{ ref('market_terms') }} as terms
left join rates on terms.variable = rates.variable and terms.lower = rates.lower
left join labels
    on terms.property_type = labels.property_type and terms.variable = labels.variable and terms.lower = labels.lower
