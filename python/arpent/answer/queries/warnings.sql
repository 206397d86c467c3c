select *
from valuation_warnings
where subject_id in (select shown.subject_id from shown)
order by subject_id, warning_number
