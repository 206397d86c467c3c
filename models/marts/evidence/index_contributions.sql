with strata as (

    select distinct stratum_key, stratum_id from {{ ref('int_index__vintages') }}

),

parts as (

    select
        series.area_level,
        series.area_id,
        series.area_name,
        series.property_type,
        {{ published_period('series') }} as period,
        parts.property_type as part_type,
        parts.department_code,
        departments.region_code,
        strata.stratum_id,
        parts.contribution
    from {{ ref('int_evidence__part_contributions') }} as parts
    inner join {{ ref('int_index__series') }} as series
        on parts.series_key = series.series_key and parts.period = series.period and series.frequency = 'quarterly'
    inner join strata on parts.stratum_key = strata.stratum_key
    inner join {{ ref('departments') }} as departments on parts.department_code = departments.department_code
    where series.quarterly_change is not null and not series.is_legacy and series.area_level != 'stratum'

)

select
    area_level,
    area_id,
    area_name,
    property_type,
    period,
    case
        when area_level = 'country' then 'region'
        when area_level in ('region', 'group') then 'department'
        else 'stratum'
    end as component_level,
    case
        when area_level = 'country' then region_code
        when area_level in ('region', 'group') then department_code
        else stratum_id
    end as component_id,
    part_type as component_type,
    {{ stable_sum('contribution') }} as contribution
from parts
group by all
