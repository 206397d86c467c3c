select * exclude (series_key, frequency, is_kept) replace ({{ published_period('series') }} as period)
from {{ ref('int_index__series') }} as series
where frequency = 'quarterly'
