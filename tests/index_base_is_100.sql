select area_level, area_id, property_type
from {{ ref('price_index_quarterly') }}
group by all
having (
    abs(avg(index_raw) filter (
        where base_period in (year(period)::varchar, year(period) || '-Q' || quarter(period))
    ) - 100) < 1e-9
) is not true
