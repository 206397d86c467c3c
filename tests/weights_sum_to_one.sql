select series_key, link_year, period
from {{ ref('int_index__parts') }}
group by all
having (abs(sum(share_in_department * department_share) - 1) < 1e-9) is not true
