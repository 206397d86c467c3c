with unnested as (

    select fit_key, unnest(coefficients) as coefficient from {{ ref('int_index__fits') }}

),

coefficients as (

    select fit_key, coefficient.* from unnested

)

select
    fits.stratum_id,
    fits.property_type,
    fits.vintage,
    coefficients.* exclude (fit_key)
from {{ ref('int_index__fit_periods') }} as fits
inner join coefficients on fits.fit_key = coefficients.fit_key
