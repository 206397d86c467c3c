with monthly_counts as (

    select
        property_type,
        area_id,
        month,
        sum(sales_count) as sales_count
    from {{ ref('int_index__commune_months') }}
    cross join unnest([department_code, 'FR']) as areas (area_id)
    group by all

),

reference_periods as ({{ reference_periods('monthly_counts', 'property_type, area_id') }}),

first_periods as (

    select property_type, area_id, min(reference_start) as reference_start, min(reference_end) as reference_end
    from reference_periods
    group by all

),

-- A département shares the country's first period, unless it has no sale in that period's first year.
departments as (

    select
        counts.property_type,
        counts.area_id as department_code,
        not bool_or(date_diff('month', country.reference_start, counts.month) between 0 and 11) as is_late
    from monthly_counts as counts
    inner join first_periods as country on counts.property_type = country.property_type and country.area_id = 'FR'
    where counts.area_id != 'FR'
    group by all

)

select
    departments.property_type,
    departments.department_code,
    departments.is_late,
    first_periods.reference_start,
    first_periods.reference_end,
    -- A few months of sales are not scaled up to a year: the fits need the sales themselves.
    greatest(12, date_diff('month', min(counts.month), max(counts.month)) + 1) as months
from departments
inner join first_periods
    on
        departments.property_type = first_periods.property_type
        and first_periods.area_id = case when departments.is_late then departments.department_code else 'FR' end
inner join monthly_counts as counts
    on
        departments.property_type = counts.property_type
        and departments.department_code = counts.area_id
        and counts.month between first_periods.reference_start and first_periods.reference_end
group by all
