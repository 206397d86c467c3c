with unnested as (

    select fit_key, unnest(outliers) as outlier from {{ ref('int_index__fits') }}

),

outliers as (

    select fit_key, outlier.* from unnested

)

select
    fits.stratum_id,
    fits.property_type,
    fits.vintage,
    outliers.* exclude (fit_key)
from {{ ref('int_index__fit_periods') }} as fits
inner join outliers on fits.fit_key = outliers.fit_key
