{% set coverage = setting('revaluation_coverage') %}

with markets as (

    select distinct department_code, property_type from {{ homes_ref('int_revaluation__places') }}

),

-- The seed is for 80%. Errors have about the tails of a logistic law, whose quantiles give the other shares.
priors as (

    select
        property_type,
        home_spread_weight,
        columns('_spread$') * ln((1 + {{ coverage }}) / (1 - {{ coverage }})) / ln(9)
    from {{ ref('revaluation_spreads') }}

),

sales as not materialized (

    select sales.*
    from {{ revaluation_sales() }} as sales
    semi join markets on sales.department_code = markets.department_code and sales.property_type = markets.property_type
    where sales.is_new_build is not true

),

resales as ({{ resales('sales') }}),

trends as not materialized (

    select area_id as commune_code, property_type, period, index
    from {{ revaluation_trends() }}
    where area_level = 'commune'

),

errors as (

    select
        resales.department_code,
        resales.property_type,
        (resales.sale_date - resales.earlier_date) / 365.25 as years_held,
        ln(resales.price / resales.earlier_price) - ln(sold.index / bought.index) as log_error
    from resales
    inner join trends as bought
        on
            resales.commune_code = bought.commune_code
            and resales.property_type = bought.property_type
            and date_trunc('quarter', resales.earlier_date) = bought.period
    inner join trends as sold
        on
            resales.commune_code = sold.commune_code
            and resales.property_type = sold.property_type
            and date_trunc('quarter', resales.sale_date) = sold.period

),

-- The spread with which the ranges would have held that share of the market's own resales.
measured as (

    select
        errors.department_code,
        errors.property_type,
        count(*) as resale_count,
        sqrt(greatest(
            quantile_cont(errors.log_error ** 2 - priors.yearly_spread ** 2 * errors.years_held, {{ coverage }}), 0
        )) as home_spread
    from errors
    inner join priors on errors.property_type = priors.property_type
    group by errors.department_code, errors.property_type

)

select
    markets.department_code,
    markets.property_type,
    coalesce(measured.resale_count, 0) as resale_count,
    coalesce(
        (measured.resale_count * measured.home_spread + priors.home_spread_weight * priors.home_spread)
        / (measured.resale_count + priors.home_spread_weight),
        priors.home_spread
    ) as home_spread,
    priors.yearly_spread,
    priors.official_spread
from markets
inner join priors on markets.property_type = priors.property_type
left join measured
    on markets.department_code = measured.department_code and markets.property_type = measured.property_type
