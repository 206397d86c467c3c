with recursive series as (

    select areas.series_key, areas.area_level || '/' || areas.area_id as area, areas.property_type
    from {{ ref('int_index__areas') }} as areas
    semi join {{ ref('int_index__chained') }} as chained on areas.series_key = chained.series_key

),

listed as (

    select whole.series_key, part.series_key as component_key
    from {{ ref('seasonal_components') }} as figure
    inner join series as whole on figure.area = whole.area and figure.property_type = whole.property_type
    inner join series as part on figure.component_area = part.area and figure.component_type = part.property_type

),

steps as (

    select * from listed
    union all
    select whole.series_key, part.series_key as component_key
    from series as whole
    inner join series as part on whole.area = part.area and part.property_type != 'all'
    anti join listed on whole.series_key = listed.series_key
    where whole.property_type = 'all'

),

descendants as (

    select * from steps
    union
    select descendants.series_key, steps.component_key
    from descendants
    inner join steps on descendants.component_key = steps.series_key

)

select descendants.*
from descendants
anti join steps on descendants.component_key = steps.series_key
