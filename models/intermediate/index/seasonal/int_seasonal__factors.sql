with direct_factors as (

    select * from {{ ref('int_seasonal__direct_factors') }}

),

-- Legacy or settled months before the first link take its weights.
links as (

    select
        series_key,
        link_index,
        stock_value,
        case when links.period > min(links.period) over (partition by series_key) then links.period else '-infinity' end
            as period
    from {{ ref('int_index__links') }} as links
    where not is_opening and stock_value > 0

),

components as (

    select
        components.series_key,
        factors.period,
        factors.seasonal_factor,
        factors.method,
        factors.is_projected,
        links.link_index,
        links.stock_value
    from {{ ref('int_seasonal__components') }} as components
    inner join direct_factors as factors
        on components.component_key = factors.series_key and factors.frequency = 'monthly'
    -- Projected months after the last link keep its weights.
    asof inner join links
        on components.component_key = links.series_key and factors.period >= links.period

),

-- The factor is the aggregate of the raw components over that of the adjusted ones, with the weights
-- and the mean of the raw index.
aggregates as (

    select
        components.series_key,
        components.period,
        case
            when series.area_level in ('department', 'city') then exp(weighted_avg(ln(seasonal_factor), stock_value))
            else
                {{ stable_sum('stock_value * link_index') }}
                / {{ stable_sum('stock_value * link_index / seasonal_factor') }}
        end as seasonal_factor,
        min(components.method) as method,
        bool_or(components.is_projected) as is_projected,
        {{ stable_sum('components.stock_value') }} as adjusted_value
    from components
    inner join {{ ref('int_index__areas') }} as series on components.series_key = series.series_key
    group by components.series_key, components.period, series.area_level

),

indirect_factors as (

    select aggregates.* exclude (adjusted_value), 'monthly' as frequency, 'components' as seasonal_source
    from aggregates
    asof inner join links as whole
        on aggregates.series_key = whole.series_key and aggregates.period >= whole.period
    -- A small component that cannot be adjusted, such as the houses of Paris, takes the others' season.
    where aggregates.adjusted_value > 0.9 * whole.stock_value

),

estimated as (

    select * from direct_factors
    where frequency = 'quarterly' or series_key not in (select components.series_key from components)
    union all by name
    select * from indirect_factors

),

previous as (

    select * from {{ ref('stg_previous') }}
    where mart = 'seasonal_factors'

),

updates as (

    select
        (select max(previous.period) filter (where not previous.is_projected) from previous) as previous_december,
        (select max(estimated.period) filter (where not estimated.is_projected) from estimated) as december

),

-- The previous build's factors stand until an update reaches a later December.
kept as (

    select
        series.series_key,
        previous.frequency,
        previous.period,
        previous.seasonal_factor,
        previous.seasonal_method as method,
        previous.is_projected,
        coalesce(previous.seasonal_source, case when previous.is_indirect then 'components' else 'own' end)
            as seasonal_source
    from previous
    inner join {{ ref('int_index__areas') }} as series on {{ same_series('previous', 'series') }}
    semi join updates on updates.previous_december >= updates.december

)

select * from kept
union all by name
select estimated.* from estimated
anti join kept
    on
        estimated.series_key = kept.series_key
        and estimated.frequency = kept.frequency
        and estimated.period = kept.period
