select *
from revaluations
where subject_id in (select shown.subject_id from shown)
