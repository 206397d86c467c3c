with insee as (

    select insee.*, areas.area_level, areas.area_id
    from {{ ref('stg_insee_index') }} as insee
    left join {{ ref('insee_geographies') }} as areas on insee.geography = areas.geography and insee.is_raw_series

),

given as (

    select * from insee
    union all by name
    select * from {{ ref('stg_own_index') }}

),

known_areas as (

    select area_level, area_id from {{ ref('int_geography__area_communes') }}
    union
    select 'stratum' as area_level, stratum_id as area_id from {{ ref('int_index__commune_zones') }}

),

-- Any day of a quarter names it. A monthly series shows in having several tracks.
dated as (

    select
        given.* exclude (period),
        known_areas.area_id is not null as is_known_area,
        count(distinct {{ track('given.period') }}) over same_series > 1 as is_monthly,
        case when is_monthly then given.period else {{ quarter_end('given.period') }} end as period
    from given
    left join known_areas on given.area_level = known_areas.area_level and given.area_id = known_areas.area_id
    window same_series as (partition by given.file_id, given.area_level, given.area_id, given.property_type)

)

select
    file_id,
    row_number,
    area_level,
    area_id,
    property_type,
    period,
    is_monthly,
    is_provisional,
    index_raw,
    case
        when is_malformed then 'malformed_row'
        when not is_raw_series then 'not_a_raw_series'
        when not is_known_area then 'unknown_area'
        when (property_type in ('apartment', 'house', 'all')) is not true then 'invalid_property_type'
        when period is null then 'invalid_period'
        when (index_raw > 0) is not true then 'invalid_index_raw'
        when row_number() over (
            partition by area_level, area_id, property_type, period
            order by (index_raw > 0) is not true, not is_monthly, file_id, row_number
        ) > 1 then 'duplicate'
    end as reason
from dated
