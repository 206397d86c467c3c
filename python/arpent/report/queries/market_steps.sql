select * replace (case when line_number = 1 then 'base_price' else step end as step), null as detail
from market_breakdown
where subject_id in (select shown.subject_id from shown)
order by subject_id, line_number
