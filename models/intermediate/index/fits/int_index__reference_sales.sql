with sales as (

    select * from {{ ref('int_index__characteristics') }}

),

fits as (

    select * from {{ ref('int_index__fit_periods') }}

)

select
    fits.fit_key,
    fits.property_type,
    sales.* exclude (stratum_key, zone_number, department_code, month, priced_units, outbuildings),
    case when fits.can_use_outbuildings then sales.outbuildings end as outbuildings,
    -- The last year and December are the references of the time indicators.
    nullif(year(sales.month), max(year(sales.month)) over (partition by fits.fit_key))::varchar as sale_year,
    nullif(strftime(sales.month, '%m'), '12') as sale_month
from sales
inner join fits
    on sales.stratum_key = fits.stratum_key and sales.month between fits.reference_start and fits.reference_end
