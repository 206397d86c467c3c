select
    fits.stratum_id,
    fits.property_type,
    fits.vintage,
    outliers.* exclude (fit_key)
from {{ ref('int_index__fit_periods') }} as fits
inner join {{ ref('int_index__outliers') }} as outliers on fits.fit_key = outliers.fit_key
