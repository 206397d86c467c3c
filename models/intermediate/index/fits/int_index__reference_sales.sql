with sales as (

    select * from {{ ref('int_index__characteristics') }}

),

fits as (

    select * from {{ ref('int_index__fit_periods') }}

)

select
    fits.fit_key,
    fits.property_type,
    {{ regression_columns('fits.can_use_outbuildings') }},
    -- The last year and December are the references of the time indicators.
    nullif(year(sales.month), max(year(sales.month)) over (partition by fits.fit_key))::varchar as sale_year,
    nullif(strftime(sales.month, '%m'), '12') as sale_month
from sales
inner join fits
    on sales.stratum_key = fits.stratum_key and sales.month between fits.reference_start and fits.reference_end
