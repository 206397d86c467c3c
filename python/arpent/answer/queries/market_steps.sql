select subject_id, step, rate, subtotal, null as detail
from market_breakdown
where subject_id in (select shown.subject_id from shown)
order by subject_id, line_number
