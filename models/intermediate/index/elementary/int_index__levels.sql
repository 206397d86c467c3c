with observed as (

    select * from {{ ref('int_index__observed_levels') }}

),

parts as (

    select
        weights.stratum_key,
        weights.link_year,
        weights.property_type,
        weights.department_code,
        departments.region_code,
        vintages.qualifying_month,
        {{ weight('weights.stock_value') }} as stock_value
    from {{ ref('int_index__weights') }} as weights
    inner join {{ ref('departments') }} as departments on weights.department_code = departments.department_code
    inner join {{ ref('int_index__vintages') }} as vintages
        on weights.stratum_key = vintages.stratum_key and weights.link_year = vintages.link_year
    group by all

),

-- From the first link's three base periods to the end of the last link. Each stratum is there twice: a
-- département's own series take the local one, which no other département can move.
calendar as (

    select
        stratum_key,
        property_type,
        is_local,
        arg_max(department_code, (-link_year, stock_value, department_code)) as department_code,
        arg_max(region_code, (-link_year, stock_value, department_code)) as region_code,
        unnest(generate_series(
            make_date(min(link_year) - 1, 10, 1), make_date(max(link_year) + 1, 12, 1), interval 1 month
        ))::date as period
    from parts
    cross join unnest([true, false]) as scopes (is_local)
    group by stratum_key, property_type, is_local

),

-- An empty period starts from the stratum's last period with sales, or its first if none came before.
anchored as (

    select
        calendar.*,
        coalesce(
            max(observed.period) over (same_track order by calendar.period),
            min(observed.period) over same_track
        ) as anchor_period
    from calendar
    left join observed on calendar.stratum_key = observed.stratum_key and calendar.period = observed.period
    window same_track as (partition by calendar.stratum_key, calendar.is_local, {{ track('calendar.period') }})

),

-- The parent is the nearest area that has strata with sales in both periods.
peers as (

    select
        anchored.stratum_key,
        anchored.is_local,
        anchored.period,
        parts.stock_value,
        at_period.log_level - at_anchor.log_level as log_change,
        at_period.variance + at_anchor.variance as variance
    from anchored
    inner join observed as at_period on anchored.period = at_period.period
    inner join observed as at_anchor
        on at_period.stratum_key = at_anchor.stratum_key and anchored.anchor_period = at_anchor.period
    inner join parts
        on at_period.stratum_key = parts.stratum_key and parts.link_year = {{ link_year('at_period.period') }}
    where
        anchored.period != anchored.anchor_period
        and (parts.department_code = anchored.department_code or not anchored.is_local)
    qualify rank() over (
        partition by anchored.stratum_key, anchored.is_local, anchored.period
        order by
            anchored.period < parts.qualifying_month,
            parts.department_code != anchored.department_code,
            parts.region_code != anchored.region_code,
            parts.property_type != anchored.property_type
    ) = 1

),

parents as (

    select
        stratum_key,
        is_local,
        period,
        {{ stable_sum('stock_value * log_change') }} / {{ stable_sum('stock_value') }} as log_change,
        {{ stable_sum('stock_value ^ 2 * variance') }} / {{ stable_sum('stock_value') }} ^ 2 as variance
    from peers
    group by stratum_key, is_local, period

)

select
    anchored.stratum_key,
    anchored.is_local,
    anchored.period,
    anchors.log_level + coalesce(parents.log_change, 0) as log_level,
    anchors.variance + coalesce(parents.variance, 0) as variance,
    case
        when anchored.period = anchored.anchor_period then 'observed'
        when parents.log_change is not null then 'imputed'
        else 'carried'
    end as level_source,
    -- Negative before the stratum's first sale.
    date_diff('month', anchored.anchor_period, anchored.period) as months_since_sale
from anchored
inner join observed as anchors on anchored.stratum_key = anchors.stratum_key and anchored.anchor_period = anchors.period
left join parents
    on
        anchored.stratum_key = parents.stratum_key
        and anchored.is_local = parents.is_local
        and anchored.period = parents.period
