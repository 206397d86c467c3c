select * exclude (is_within_data)
from {{ ref('int_index__series') }}
where is_within_data
