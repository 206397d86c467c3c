with unnested as (

    select fit_key, unnest(outliers) as outlier from {{ ref('int_index__fits') }}

)

select fit_key, outlier.*
from unnested
