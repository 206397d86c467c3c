with factors as (

    select * from {{ ref('int_seasonal__factors') }}

),

attempts as (

    select inputs.series_key, adjustments.rejection is not null as is_rejected
    from {{ ref('int_seasonal__inputs') }} as inputs
    inner join {{ ref('int_seasonal__adjustments') }} as adjustments on inputs.input_key = adjustments.input_key

),

sources as (

    select series_key, series_key as component_key from attempts
    union
    select series_key, component_key from {{ ref('int_seasonal__components') }}

),

outcomes as (

    select
        sources.series_key,
        bool_or(attempts.is_rejected and sources.series_key = sources.component_key) as is_rejected,
        bool_or(sources.series_key != sources.component_key) as is_indirect
    from sources
    inner join attempts on sources.component_key = attempts.series_key
    group by all

)

select
    series.series_key,
    series.frequency,
    series.period,
    factors.seasonal_factor,
    factors.seasonal_source,
    factors.method as seasonal_method,
    case
        when factors.seasonal_factor is not null then 'ok'
        when outcomes.series_key is null then 'under_three_years'
        when outcomes.is_rejected then 'rejected'
        when outcomes.is_indirect then 'component_not_adjusted'
        else 'outside_the_factors'
    end as seasonal_status
from {{ ref('int_index__continued') }} as series
left join factors on series.series_key = factors.series_key and series.period = factors.period
left join outcomes on series.series_key = outcomes.series_key
-- A quarter takes its last month's factor; a legacy quarter prefers those of the quarterly series.
qualify row_number() over (
    partition by series.series_key, series.frequency, series.period
    order by factors.frequency != case when series.is_legacy then series.frequency else 'monthly' end
) = 1
