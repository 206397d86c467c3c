with unnested as (

    select fit_key, unnest(coefficients) as coefficient from {{ ref('int_index__fits') }}

)

select fit_key, coefficient.*
from unnested
