with series as (

    select * from {{ ref('int_index__continued') }}

),

-- Factors are updated each July, through the December before.
last_update as (

    select
        coalesce({{ setting('seasonal_update_date') }}, max(sale_date)) as as_of,
        make_date(year(as_of) - case when as_of >= make_date(year(as_of), 7, 31) then 1 else 2 end, 12, 1)
            as last_december
    from {{ ref('int_homes__sales') }}

),

-- An aggregate of one type is adjusted directly too, as it may have to lend its factors.
flats_with_houses as (

    select components.series_key
    from {{ ref('int_seasonal__components') }} as components
    inner join {{ ref('int_index__areas') }} as areas on components.series_key = areas.series_key
    where areas.property_type = 'all'

),

-- A legacy series may have no months, so its quarters are adjusted too.
direct as (

    select
        *,
        period > lag(period) over same_series + interval 6 months
        or base_period != lag(base_period) over same_series as follows_a_break
    from series
    window same_series as (partition by series_key, frequency order by period)
    qualify case frequency
        when 'quarterly' then bool_or(is_legacy) over (partition by series_key)
        else series_key not in (select flats_with_houses.series_key from flats_with_houses)
    end

),

-- A short gap is bridged; a longer one starts a new run.
runs as (

    select
        direct.series_key,
        direct.frequency,
        direct.period,
        direct.index_raw as level,
        case when direct.frequency = 'monthly' then 1 else 3 end as step,
        count(*) filter (where follows_a_break) over (partition by series_key, frequency order by period) as run
    from direct
    cross join last_update
    where direct.period <= last_update.last_december

),

calendar as (

    select
        series_key,
        frequency,
        run,
        step,
        unnest(generate_series(min(period), max(period), to_months(step)))::date as period
    from runs
    group by series_key, frequency, run, step
    having count(*) * step >= 36

)

select
    row_number() over (order by calendar.series_key, calendar.frequency, calendar.run)::integer as input_key,
    calendar.series_key,
    calendar.frequency,
    12 // calendar.step as periods_a_year,
    min(calendar.period) as first_period,
    max(calendar.period) as last_period,
    list(runs.level order by calendar.period) as levels
from calendar
left join runs
    on calendar.series_key = runs.series_key and calendar.frequency = runs.frequency and calendar.period = runs.period
group by calendar.series_key, calendar.frequency, calendar.run, calendar.step
