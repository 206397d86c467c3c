select
    sales.property_type,
    sales.department_code,
    sales.commune_code,
    sales.neighbourhood,
    count(*) as sales_count,
    (count(*) * 12 / periods.months)::decimal(18, 6) as yearly_sales,
    median(sales.price_per_m2) as median_price
from {{ ref('int_index__sales') }} as sales
inner join {{ ref('int_index__first_periods') }} as periods
    on
        sales.property_type = periods.property_type
        and sales.department_code = periods.department_code
        and sales.month between periods.reference_start and periods.reference_end
group by sales.property_type, sales.department_code, periods.months, sales.commune_code, rollup(sales.neighbourhood)
