with runs as (

    select
        inputs.*,
        adjustments.method,
        coalesce(adjustments.m7 < 1, true) as has_season,
        unnest(adjustments.factors) as seasonal_factor,
        unnest(range(len(adjustments.factors)))::integer as position
    from {{ ref('int_seasonal__inputs') }} as inputs
    inner join {{ ref('int_seasonal__adjustments') }} as adjustments on inputs.input_key = adjustments.input_key

),

dated as (

    select *, (first_period + to_months(position * 12 // periods_a_year))::date as period from runs

),

own as (

    select series_key, frequency, period, seasonal_factor, method, has_season, period > last_period as is_projected
    from dated
    -- One run's projection yields to the next run.
    qualify row_number() over (partition by series_key, frequency, period order by first_period desc) = 1

),

lineages as (

    select
        series_key,
        property_type,
        unnest(['department/' || only_department, 'region/' || only_region, 'country/FR']) as parent,
        unnest([1, 2, 3]) as distance
    from {{ ref('int_index__areas') }}

),

parents as (

    select lineages.*, parents.series_key as parent_key
    from lineages
    inner join {{ ref('int_index__areas') }} as parents
        on
            lineages.property_type = parents.property_type
            and lineages.parent = parents.area_level || '/' || parents.area_id

),

-- Where no season can be told from noise, the factors would be noise.
borrowed as (

    select parents.series_key, parents.parent, lent.* exclude (series_key)
    from parents
    inner join own as lent on parents.parent_key = lent.series_key and lent.has_season
    qualify row_number() over (
        partition by parents.series_key, lent.frequency, lent.period order by parents.distance
    ) = 1

)

select
    own.series_key,
    own.frequency,
    own.period,
    case when own.has_season then own.seasonal_factor else coalesce(borrowed.seasonal_factor, 1) end as seasonal_factor,
    case when own.has_season then 'own' else coalesce(borrowed.parent, 'none') end as seasonal_source,
    own.method,
    own.is_projected
from own
left join borrowed
    on own.series_key = borrowed.series_key and own.frequency = borrowed.frequency and own.period = borrowed.period
