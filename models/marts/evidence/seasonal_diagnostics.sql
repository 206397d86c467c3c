select
    series.area_level,
    series.area_id,
    series.area_name,
    series.property_type,
    inputs.frequency,
    inputs.first_period as first_month,
    inputs.last_period as last_month,
    adjustments.method as seasonal_method,
    adjustments.* exclude (input_key, method, factors)
from {{ ref('int_seasonal__inputs') }} as inputs
inner join {{ ref('int_seasonal__adjustments') }} as adjustments on inputs.input_key = adjustments.input_key
inner join {{ ref('int_index__areas') }} as series on inputs.series_key = series.series_key
