with fits as (

    select * from {{ ref('int_index__fit_periods') }}

),

outliers as (

    select fit_key, unnest(outliers) as outlier from {{ ref('int_index__fits') }}

),

-- The weighting period: the last quarter of the reference period in which the stratum has a sale.
weighting_prices as (

    select fits.fit_key, arg_max(prices.log_reference_price, prices.period) as log_reference_price
    from fits
    inner join {{ ref('int_index__reference_prices') }} as prices on fits.fit_key = prices.fit_key
    where {{ track('prices.period') }} = 0 and prices.period <= {{ quarter_end('fits.reference_end') }}
    group by fits.fit_key

),

reference_stock as (

    select sales.*
    from {{ ref('int_index__adjusted_sales') }} as sales
    inner join fits on sales.fit_key = fits.fit_key and sales.month between fits.reference_start and fits.reference_end
    anti join outliers on sales.fit_key = outliers.fit_key and sales.sale_id = outliers.outlier['sale_id']

),

-- W = Σ δ · p₀ · A · exp(Σ βₖ Xₖ), by commune, as an area may take only part of a stratum.
stock_values as (

    select
        stock.fit_key,
        stock.commune_code,
        {{ stable_sum(
            'coverage.coefficient * stock.priced_units * exp(prices.log_reference_price + stock.log_quality)'
        ) }} as stock_value
    from reference_stock as stock
    inner join weighting_prices as prices on stock.fit_key = prices.fit_key
    inner join {{ ref('int_index__coverage') }} as coverage
        on stock.department_code = coverage.department_code and year(stock.month) = coverage.year
    group by all

),

communes as (

    select distinct stratum_key, department_code, commune_code from {{ ref('int_index__stratum_months') }}

)

select
    vintages.stratum_key,
    vintages.link_year,
    vintages.property_type,
    communes.department_code,
    communes.commune_code,
    coalesce(stock_values.stock_value, 0) as stock_value
from {{ ref('int_index__vintages') }} as vintages
inner join communes on vintages.stratum_key = communes.stratum_key
left join stock_values on vintages.fit_key = stock_values.fit_key and communes.commune_code = stock_values.commune_code
