with info as (

    select bool_or(is_demo) as is_demo from {{ ref('found_files') }}

)

-- Rounded, so that the order of a floating-point sum is not a revision.
select
    info.is_demo,
    series.frequency,
    series.area_level,
    series.area_id,
    series.property_type,
    {{ published_period('series') }} as period,
    round(series.index_raw, 4) as index_raw,
    round(series.index_sa, 4) as index_sa,
    series.base_period,
    series.is_provisional,
    series.is_backcast
from {{ ref('int_index__series') }} as series
cross join info
