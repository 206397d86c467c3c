select
    subject_id,
    line_number,
    adjustment,
    label || printf(' (%+g%%)', rate * 100) as label,
    rate,
    adjustment_rate
from {{ ref('int_valuation__adjustments') }}
