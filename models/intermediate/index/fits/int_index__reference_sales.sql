with sales as (

    select * from {{ ref('int_index__characteristics') }}

),

fits as (

    select * from {{ ref('int_index__fit_periods') }}

)

select
    fits.fit_key,
    fits.property_type,
    {{ regression_columns('fits.can_use_outbuildings', 'fits.is_fixed_model') }},
    -- The last year and December, or its quarter, are the references of the time indicators.
    nullif(year(sales.month), max(year(sales.month)) over (partition by fits.fit_key))::varchar as sale_year,
    case when not fits.is_fixed_model then nullif(strftime(sales.month, '%m'), '12') end as sale_month,
    case when fits.is_fixed_model then nullif(quarter(sales.month), 4)::varchar end as sale_quarter
from sales
inner join fits
    on sales.stratum_key = fits.stratum_key and sales.month between fits.reference_start and fits.reference_end
