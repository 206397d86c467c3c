select
    series.area_level,
    series.area_id,
    series.area_name,
    series.property_type,
    factors.frequency,
    {{ published_period('factors') }} as period,
    factors.seasonal_factor,
    factors.method as seasonal_method,
    factors.seasonal_source = 'components' as is_indirect,
    factors.is_projected,
    factors.seasonal_source
from {{ ref('int_seasonal__factors') }} as factors
inner join {{ ref('int_index__areas') }} as series on factors.series_key = series.series_key
