-- For each sheet, the prices of its own area up to its date: its commune's if that has sales, else its
-- département's.
with curves as (

    select
        area_level, area_id, area_name, property_type, period, sales_count, index, yearly_change, yearly_change_error
    from local_prices
    union all
    -- Version 0.2 has no local prices, and nor has a very thin market.
    select
        area_level,
        area_id,
        area_name,
        property_type,
        period,
        sales_count,
        index_raw as index,
        null as yearly_change,
        null as yearly_change_error
    from price_index_quarterly
    where
        area_level = 'department'
        and (area_id, property_type) not in (
            select (local_prices.area_id, local_prices.property_type) from local_prices
            where local_prices.area_level = 'department'
        )

),

points as (

    select
        shown.subject_id,
        curves.*,
        empty_quarters.period is not null as is_empty,
        case when is_empty then 'empty' when provisional.period is not null then 'provisional' end as doubt,
        if(lag(is_empty, 4, false) over curve, null, curves.yearly_change) as quoted_change,
        100 * curves.index / first_value(curves.index) over curve as level
    from shown
    inner join curves
        on
            shown.property_type = curves.property_type
            and shown.valuation_date >= curves.period
            and (curves.area_level, curves.area_id) in (
                ('commune', shown.commune_code), ('department', shown.department_code)
            )
    left join provisional
        on
            provisional.area_level = 'department'
            and shown.department_code = provisional.area_id
            and curves.period = provisional.period
    left join empty_quarters
        on shown.department_code = empty_quarters.department_code and curves.period = empty_quarters.period
    window curve as (partition by shown.subject_id, curves.area_level order by curves.period)

)

select
    subject_id,
    area_name,
    property_type,
    list(period order by period) as periods,
    list(round(level, 1) order by period) as levels,
    list(doubt order by period) as doubts,
    arg_max({ 'period': period, 'change': quoted_change, 'margin': 1.96 * yearly_change_error }, period)
    filter (where doubt is null) as latest
from points
group by subject_id, area_level, area_name, property_type
having count(*) > 1 and sum(sales_count) > 0
qualify row_number() over (partition by subject_id order by area_level) = 1
