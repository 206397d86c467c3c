with factors as (

    select
        inputs.*,
        adjustments.method,
        unnest(adjustments.factors) as seasonal_factor,
        unnest(range(len(adjustments.factors)))::integer as position
    from {{ ref('int_seasonal__inputs') }} as inputs
    inner join {{ ref('int_seasonal__adjustments') }} as adjustments on inputs.input_key = adjustments.input_key

),

dated as (

    select *, (first_period + to_months(position * 12 // periods_a_year))::date as period from factors

)

select series_key, frequency, period, seasonal_factor, method, period > last_period as is_projected
from dated
-- One run's projection yields to the next run.
qualify row_number() over (partition by series_key, frequency, period order by first_period desc) = 1
