-- A legacy series keeps its values, which were rounded when published.
select area_level, area_id, property_type
from {{ ref('price_index_quarterly') }}
where base_period != 'legacy'
group by all
having (
    abs(avg(index_raw) filter (
        where base_period in (year(period)::varchar, year(period) || '-Q' || quarter(period))
    ) - 100) < case when bool_or(is_legacy) then 0.1 else 1e-9 end
) is not true
