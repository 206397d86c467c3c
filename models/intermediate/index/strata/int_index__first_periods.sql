with monthly_counts as (

    select property_type, department_code, month, sum(sales_count) as sales_count
    from {{ ref('int_index__commune_months') }}
    group by all

),

reference_periods as ({{ reference_periods('monthly_counts', 'property_type, department_code') }}),

first_periods as (

    select property_type, department_code, min(reference_start) as reference_start, min(reference_end) as reference_end
    from reference_periods
    group by all

)

select
    first_periods.*,
    -- A few months of sales are not scaled up to a year: the fits need the sales themselves.
    greatest(12, date_diff('month', min(counts.month), max(counts.month)) + 1) as months
from first_periods
inner join monthly_counts as counts
    on
        first_periods.property_type = counts.property_type
        and first_periods.department_code = counts.department_code
        and counts.month between first_periods.reference_start and first_periods.reference_end
group by all
