with totals as (

    select area_level, area_id, property_type, period, sum(contribution) as total
    from {{ ref('index_contributions') }}
    group by all

)

select series.*, totals.total
from {{ ref('int_index__series') }} as series
left join totals
    on
        series.area_level = totals.area_level
        and series.area_id = totals.area_id
        and series.property_type = totals.property_type
        and totals.period = {{ published_period('series') }}
where series.frequency = 'quarterly' and series.area_level != 'stratum'
qualify
    series.quarterly_change is not null
    and not (series.is_legacy or series.is_kept)
    -- The sales may lack the quarter before, if its value came from elsewhere.
    and not (
        totals.total is null
        and lag(series.is_legacy or series.is_kept) over (partition by series.series_key order by series.period)
    )
    and (abs(totals.total - series.quarterly_change) < 1e-9) is not true
