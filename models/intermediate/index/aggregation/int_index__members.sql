with communes as (

    select distinct months.stratum_key, months.stratum_id, months.property_type, months.commune_code
    from {{ ref('int_index__stratum_months') }} as months
    semi join {{ ref('int_index__vintages') }} as vintages on months.stratum_key = vintages.stratum_key

),

memberships as (

    select communes.*, areas.area_level, areas.area_id, unnest([communes.property_type, 'all']) as series_type
    from communes
    inner join {{ ref('int_geography__area_communes') }} as areas on communes.commune_code = areas.commune_code
    union all
    select *, 'stratum' as area_level, stratum_id as area_id, property_type as series_type
    from communes

)

select
    series.series_key,
    series.area_level in ('department', 'city') as is_local,
    memberships.stratum_key,
    memberships.property_type,
    memberships.commune_code
from memberships
inner join {{ ref('int_index__areas') }} as series
    on
        memberships.area_level = series.area_level
        and memberships.area_id = series.area_id
        and memberships.series_type = series.property_type
