select
    subjects.subject_id,
    case
        when subjects.reason is not null then subjects.reason
        when prices.subject_id is not null then 'ok'
        when not departments.is_in_dvf then 'department_not_in_dvf'
        else 'no_sales_in_department'
    end as status,
    base_prices.strategy,
    prices.price_median,
    prices.price_low,
    prices.price_high,
    prices.price_per_m2_median,
    prices.price_per_m2_average,
    coalesce(base_prices.sample_size, 0) as sample_size,
    prices.confidence,
    prices.adjustment_factor,
    coalesce(base_prices.filters_relaxed, false) as filters_relaxed,
    base_prices.central as base_price_per_m2,
    prices.dispersion,
    base_prices.department_sample_size,
    coalesce(base_prices.valuation_date, subjects.date) as valuation_date,
    subjects.property_type,
    subjects.surface_m2,
    subjects.rooms,
    subjects.postal_code,
    subjects.commune_code,
    subjects.department_code,
    subjects.ignored_fields,
    subjects.latitude,
    subjects.longitude
from {{ homes_ref('int_subjects__screened') }} as subjects
left join {{ homes_ref('int_valuation__base_prices') }} as base_prices
    on subjects.subject_id = base_prices.subject_id
left join {{ homes_ref('int_valuation__prices') }} as prices on subjects.subject_id = prices.subject_id
left join {{ ref('departments') }} as departments on subjects.department_code = departments.department_code
