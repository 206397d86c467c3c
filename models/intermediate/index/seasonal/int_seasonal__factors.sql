with runs as (

    select
        inputs.*,
        adjustments.method,
        unnest(adjustments.factors) as seasonal_factor,
        unnest(range(len(adjustments.factors)))::integer as position
    from {{ ref('int_seasonal__inputs') }} as inputs
    inner join {{ ref('int_seasonal__adjustments') }} as adjustments on inputs.input_key = adjustments.input_key

),

dated as (

    select *, (first_period + to_months(position * 12 // periods_a_year))::date as period from runs

),

direct_factors as (

    select series_key, frequency, period, seasonal_factor, method, period > last_period as is_projected
    from dated
    -- One run's projection yields to the next run.
    qualify row_number() over (partition by series_key, frequency, period order by first_period desc) = 1

),

-- Months of a legacy index before the first link take its weights.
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

    select aggregates.* exclude (adjusted_value), 'monthly' as frequency
    from aggregates
    asof inner join links as whole
        on aggregates.series_key = whole.series_key and aggregates.period >= whole.period
    -- A small component that cannot be adjusted, such as the houses of Paris, takes the others' season.
    where aggregates.adjusted_value > 0.9 * whole.stock_value

)

select *, false as is_indirect from direct_factors
union all by name
select *, true as is_indirect from indirect_factors
