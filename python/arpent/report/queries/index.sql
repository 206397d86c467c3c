-- A warehouse of version 0.2 grades no value.
with published as (

    select * from price_index_quarterly
    union all by name
    select null::varchar as reliability, null::double as yearly_change_error
    where false

),

doubted as (

    select
        *,
        case
            when is_imputed then 'imputed'
            when reliability = 'poor' then 'poor'
            when is_provisional then 'provisional'
        end as doubt
    from published

),

-- A change is no surer than either of its ends.
series as (

    select *, count(doubt) over year_before = 0 as is_change_sure
    from doubted
    window year_before as (
        partition by area_level, area_id, property_type
        order by period range between interval 12 months preceding and interval 12 months preceding
    )

)

-- The first is the one that opens: a whole area with the most sales, and the narrowest of equals.
select
    area_level,
    area_id,
    area_name,
    property_type,
    arg_max(is_partial, period) as is_partial,
    arg_max(base_period, period) as base_period,
    arg_max(seasonal_status, period) as seasonal_status,
    arg_max(
        {
            'period': period,
            'value': index_raw,
            'yearly_change': case when is_change_sure then yearly_change end,
            'margin': 1.96 * yearly_change_error
        },
        period
    ) filter (where doubt is null) as headline,
    list(period order by period) as periods,
    list(round(index_raw, 2) order by period) as raw,
    list(round(index_sa, 2) order by period) as adjusted,
    list(round(1.96 * standard_error, 2) order by period) as margins,
    list(doubt order by period) as doubts
from series
group by area_level, area_id, area_name, property_type
order by
    headline is null asc,
    bool_or(series.is_partial) asc,
    area_level = 'stratum' asc,
    sum(sales_count) desc,
    list_position(['department', 'city', 'region', 'country'], area_level) asc,
    area_id asc,
    property_type asc
