select code, count(distinct subject_id) as subjects_count
from valuation_warnings
group by code
order by subjects_count desc, code asc
