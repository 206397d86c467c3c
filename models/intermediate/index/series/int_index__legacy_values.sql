with insee as (

    select insee.*, areas.area_level, areas.area_id, insee.geography is null as is_other_series
    from {{ ref('stg_insee_index') }} as insee
    left join {{ ref('insee_geographies') }} as areas on insee.geography = areas.geography

),

given as (

    select * from insee
    union all by name
    select * from {{ ref('stg_own_index') }}

),

-- A quarter is named by its first month and a rolling quarter by its last. Here, both go by their last.
dated as (

    select
        * exclude (period),
        bool_or(month(given.period) % 3 != 1) over (partition by file_id, area_level, area_id, property_type)
            as is_monthly,
        case when is_monthly then given.period else {{ quarter_end('given.period') }} end as period
    from given

)

select
    file_id,
    row_number,
    area_level,
    area_id,
    property_type,
    period,
    is_monthly,
    index_raw,
    case
        when is_malformed then 'malformed_row'
        when is_other_series then 'not_a_raw_series'
        when area_level is null or area_id is null then 'unknown_area'
        when (property_type in ('apartment', 'house', 'all')) is not true then 'invalid_property_type'
        when period is null then 'invalid_period'
        when (index_raw > 0) is not true then 'invalid_index_raw'
        when row_number() over (
            partition by area_level, area_id, property_type, period
            order by (index_raw > 0) is not true, not is_monthly, file_id, row_number
        ) > 1 then 'duplicate'
    end as reason
from dated
