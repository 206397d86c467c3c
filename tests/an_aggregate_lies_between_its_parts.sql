with bounds as (

    select
        series_key,
        link_year,
        period,
        min(link_index / previous_link_index) as lowest,
        max(link_index / previous_link_index) as highest
    from {{ ref('int_index__parts') }}
    where is_counted and not is_opening
    group by all

),

changes as (

    select
        *,
        link_index / lag(link_index, 1, 1) over (partition by series_key, link_year, month(period) % 3 order by period)
            as change
    from {{ ref('int_index__links') }}
    where not is_opening

)

select changes.*
from changes
left join bounds on changes.series_key = bounds.series_key and changes.period = bounds.period
where (changes.change between bounds.lowest - 1e-9 and bounds.highest + 1e-9) is not true
