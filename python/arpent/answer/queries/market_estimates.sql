select *
from market_valuations
where status = 'ok' and subject_id in (select shown.subject_id from shown)
