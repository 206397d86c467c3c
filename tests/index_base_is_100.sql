-- A legacy series keeps its values, which were rounded when published. A base that the previous build set may
-- hold a quarter that was then provisional.
select area_level, area_id, property_type
from {{ ref('int_index__series') }}
where base_period != 'legacy' and frequency = 'quarterly'
group by all
having not bool_or(is_kept) and (
    abs(avg(index_raw) filter (
        where base_period in (year(period)::varchar, year(period) || '-Q' || quarter(period))
    ) - 100) < case when bool_or(is_legacy) then 0.1 else 1e-9 end
) is not true
