with totals as (

    select area_level, area_id, property_type, period, sum(contribution) as total
    from {{ ref('index_contributions') }}
    group by all

)

select series.*
from {{ ref('price_index_quarterly') }} as series
left join totals
    on
        series.area_level = totals.area_level
        and series.area_id = totals.area_id
        and series.property_type = totals.property_type
        and series.period = totals.period
where
    series.quarterly_change is not null
    and series.area_level != 'stratum'
    and not series.is_legacy
    and (abs(totals.total - series.quarterly_change) < 1e-9) is not true
