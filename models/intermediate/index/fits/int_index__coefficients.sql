select fit_key, unnest(coefficients, recursive := true)
from {{ ref('int_index__fits') }}
