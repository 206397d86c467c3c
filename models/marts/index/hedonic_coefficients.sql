select
    fits.stratum_id,
    fits.property_type,
    fits.vintage,
    coefficients.* exclude (fit_key)
from {{ ref('int_index__fit_periods') }} as fits
inner join {{ ref('int_index__coefficients') }} as coefficients on fits.fit_key = coefficients.fit_key
