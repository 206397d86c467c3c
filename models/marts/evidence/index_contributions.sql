with strata as (

    select distinct stratum_key, stratum_id from {{ ref('int_index__vintages') }}

),

department_links as (

    select
        *,
        {{ stable_sum('department_share * previous_link_index') }} over (partition by series_key, period)
            as previous_total
    from {{ ref('int_index__department_links') }}
    where {{ track('period') }} = 0 and not is_opening

),

-- A département's log change is the weighted sum of its parts', and its logarithmic mean turns that
-- into its change in level. The contributions so add up exactly.
contributions as (

    select
        parts.series_key,
        parts.period,
        parts.stratum_key,
        parts.property_type,
        parts.department_code,
        parts.department_share * parts.share_in_department * ln(parts.link_index / parts.previous_link_index)
        * {{ logarithmic_mean('departments.link_index', 'departments.previous_link_index') }}
        / departments.previous_total as contribution
    from {{ ref('int_index__parts') }} as parts
    inner join department_links as departments
        on
            parts.series_key = departments.series_key
            and parts.department_code = departments.department_code
            and parts.link_year = departments.link_year
            and parts.period = departments.period
    where parts.is_counted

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
    from contributions as parts
    inner join {{ ref('int_index__series') }} as series
        on parts.series_key = series.series_key and parts.period = series.period and series.frequency = 'quarterly'
    inner join strata on parts.stratum_key = strata.stratum_key
    inner join {{ ref('departments') }} as departments on parts.department_code = departments.department_code
    -- A change from a legacy or settled quarter that the sales lack is not the sum of these parts.
    semi join {{ ref('int_index__chained') }} as before
        on parts.series_key = before.series_key and before.period = parts.period - interval 3 months
    where
        series.quarterly_change is not null
        and series.area_level != 'stratum'
        and not (series.is_legacy or series.is_kept)

),

kept as (

    select previous.* replace ({{ published_period('previous') }} as period)
    from {{ ref('stg_previous') }} as previous
    semi join {{ ref('int_index__settled_values') }} as settled
        on
            {{ same_series('previous', 'settled') }}
            and previous.frequency = settled.frequency
            and previous.period = settled.period
    where previous.mart = 'index_contributions'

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
union all
select
    area_level, area_id, area_name, property_type, period, component_level, component_id, component_type, contribution
from kept
