-- One row a curve, of a commune or of its département. Its quarters follow each other from the first.
with prices as (

    select
        local_prices.*,
        empty_quarters.period is not null as is_empty,
        is_empty or lag(is_empty, 4, false) over curve as lacks_change,
        provisional.period is not null as is_provisional,
        -- Each value is given as a step from the one before, as small numbers pack well.
        round(price_per_m2) - lag(round(price_per_m2), 1, 0) over curve as price_step,
        round(1.96 * price_error) - lag(round(1.96 * price_error), 1, 0) over curve as margin_step
    from local_prices
    left join provisional
        on
            provisional.area_level = 'department'
            and local_prices.department_code = provisional.area_id
            and local_prices.period = provisional.period
    left join empty_quarters
        on local_prices.department_code = empty_quarters.department_code and local_prices.period = empty_quarters.period
    where local_prices.area_level in ('commune', 'department')
    window curve as (
        partition by local_prices.area_level, local_prices.area_id, local_prices.property_type
        order by local_prices.period
    )

),

curves as (

    select
        area_level,
        area_id,
        property_type,
        min(area_name) as name,
        min(department_code) as department,
        min(period) as first_period,
        coalesce(date_diff('quarter', first_period, max(period) filter (where not is_provisional)) + 1, 0)
            as sure_count,
        list(price_step::int order by period) as price_steps,
        list(margin_step::int order by period) as margin_steps,
        list(period order by period) filter (where is_empty and area_level = 'department') as empty_periods,
        sum(sales_count)::int as sales_count,
        -- Of the latest quarter that is not provisional, if there is one.
        arg_max_null(if(lacks_change, null, round(yearly_change, 3)), (not is_provisional, period)) as yearly_change,
        arg_max_null(round(1.96 * yearly_change_error, 3), (not is_provisional, period)) as change_margin,
        arg_max_null(round(own_weight, 2), (not is_provisional, period)) as own_weight
    from prices
    group by area_level, area_id, property_type

),

centres as (

    select area_level, area_id, population, round(latitude, 3) as latitude, round(longitude, 3) as longitude
    from areas

)

select curves.*, centres.population, centres.latitude, centres.longitude
from curves
left join centres on curves.area_level = centres.area_level and curves.area_id = centres.area_id
order by curves.area_level, curves.area_id, curves.property_type
