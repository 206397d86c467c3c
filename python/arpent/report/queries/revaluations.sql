-- A home valued by `arpent value` is none of the build's subjects, whatever its id.
select *
from revaluations
where subject_id in (select shown.subject_id from shown) and getvariable('arpent_one_off') is null
