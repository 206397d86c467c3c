select fit_key, unnest(outliers, recursive := true)
from {{ ref('int_index__fits') }}
