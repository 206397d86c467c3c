select
    subject_id,
    line_number,
    adjustment,
    label || printf(' (%+g%%)', rate * 100) as label,
    rate,
    adjustment_rate
from {{ homes_ref('int_valuation__adjustments') }}
where subject_id in (select subjects.subject_id from {{ homes_ref('int_subjects__screened') }} as subjects)
