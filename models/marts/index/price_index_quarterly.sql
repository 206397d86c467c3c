select * exclude (is_within_data) replace (date_trunc('quarter', period)::date as period)
from {{ ref('int_index__series') }}
where {{ track('period') }} = 0
