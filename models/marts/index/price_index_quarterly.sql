-- A build that is cut short must not leave a new index beside old strata, for `previous_path` to read.
-- depends_on: {{ ref('strata') }}, {{ ref('zones') }}
select * exclude (series_key, frequency, is_kept) replace ({{ published_period('series') }} as period)
from {{ ref('int_index__series') }} as series
where frequency = 'quarterly'
