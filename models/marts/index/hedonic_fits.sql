select
    periods.stratum_id,
    periods.property_type,
    periods.vintage,
    periods.reference_start,
    last_day(periods.reference_end) as reference_end,
    fits.sales_count,
    len(fits.outliers) as sales_dropped,
    fits.sales_count - sales_dropped as sales_kept,
    sales_dropped / fits.sales_count as share_dropped,
    len(list_filter(fits.coefficients, lambda term: term['entry_order'] > 0)) as variables_selected,
    fits.r_squared,
    fits.press,
    fits.sigma,
    periods.is_fixed_model
from {{ ref('int_index__fit_periods') }} as periods
inner join {{ ref('int_index__fits') }} as fits on periods.fit_key = fits.fit_key
