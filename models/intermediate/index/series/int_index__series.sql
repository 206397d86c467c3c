with series as (

    select * from {{ ref('int_index__rebased') }}

),

-- By the calendar, not by row: a change never spans a gap.
changes as (

    select
        *,
        index_raw / max(index_raw) over (
            same_series range between interval 3 months preceding and interval 3 months preceding
        ) - 1 as quarterly_change,
        index_raw / max(index_raw) over (
            same_series range between interval 12 months preceding and interval 12 months preceding
        ) - 1 as yearly_change
    from series
    window same_series as (partition by area_level, area_id, property_type order by period)

)

select
    changes.*,
    areas.area_name,
    areas.population_coverage,
    areas.is_partial,
    periods.months_of_data,
    periods.is_provisional,
    periods.is_within_data
from changes
inner join {{ ref('int_index__areas') }} as areas
    on
        changes.area_level = areas.area_level
        and changes.area_id = areas.area_id
        and changes.property_type = areas.property_type
inner join {{ ref('int_index__periods') }} as periods on changes.period = periods.period
