with changes as (

    select
        *,
        ln(level / lag(level) over same_series) as log_change,
        max(period) over (partition by file_id, row_number) as last_period
    from {{ ref('int_revaluation__official_values') }}
    where reason is null
    window same_series as (partition by file_id, row_number order by period)
    qualify lag(period) over same_series = period - interval 3 months

),

choices as (

    select geographies, unnest(geographies) as geography, generate_subscripts(geographies, 1) as distance
    from (select distinct geographies from {{ homes_ref('int_revaluation__official_areas') }})

),

-- Each quarter's change is that of the closest series that has it: Lille's starts in 2007, and the provinces' in 1994.
-- Like the local prices, it is free of season if it can be. Of two exports, the later one serves.
closest as (

    select choices.geographies, types.property_type, changes.period, changes.geography, changes.log_change
    from choices
    cross join unnest(['apartment', 'house']) as types (property_type)
    inner join changes
        on choices.geography = changes.geography and changes.property_type in (types.property_type, 'all')
    qualify row_number() over (
        partition by choices.geographies, types.property_type, changes.period
        order by
            changes.property_type = 'all' asc, choices.distance asc, changes.is_adjusted_series desc,
            changes.last_period desc, changes.file_id desc, changes.row_number asc
    ) = 1

),

spells as (

    select *, period - to_quarters(row_number() over same_series) as spell
    from closest
    window same_series as (partition by geographies, property_type order by period)

),

-- Nothing is carried across a quarter that no series has.
unbroken as (

    select * from spells
    qualify spell = max(spell) over (partition by geographies, property_type)

)

select
    geographies,
    property_type,
    period,
    exp(sum(log_change) over (partition by geographies, property_type order by period)) as level,
    'INSEE ' || geography as source
from unbroken
union all
select
    geographies,
    property_type,
    (min(period) - interval 3 months)::date as period,
    1 as level,
    'INSEE ' || arg_min(geography, period) as source
from unbroken
group by geographies, property_type
