with fitted as (

    select
        fits.market,
        fits.sales_count,
        unnest(fits.terms) as term,
        unnest(fits.coefficients) as estimate,
        unnest(fits.fills) as fill
    from {{ ref('int_market__fits') }} as fits
    semi join {{ ref('int_market__markets') }} as markets
        on fits.market = markets.market and fits.cutoff = markets.latest_cutoff

)

select
    split_part(fitted.market, '/', 1) as department_code,
    terms.property_type,
    terms.variable,
    terms.lower as lower_bound,
    terms.upper as upper_bound,
    terms.is_log,
    fitted.estimate,
    coalesce(terms.department_priors[department_code], terms.prior) as prior,
    fitted.sales_count
from fitted
inner join {{ ref('int_market__terms') }} as terms
    on fitted.term = terms.term and split_part(fitted.market, '/', 2) = terms.property_type
where fitted.fill is not null
