-- The first is the one that opens: a whole area with the most sales, and the narrowest of equals.
select
    area_level,
    area_id,
    area_name,
    property_type,
    arg_max(is_partial, period) as is_partial,
    arg_max(base_period, period) as base_period,
    arg_max(seasonal_status, period) as seasonal_status,
    arg_max(is_provisional, period) as is_provisional,
    arg_max_null(yearly_change, period) as yearly_change,
    list(period order by period) as periods,
    list(round(index_raw, 2) order by period) as raw,
    list(round(index_sa, 2) order by period) as adjusted,
    list(round(1.96 * standard_error, 2) order by period) as margins,
    list(sales_count order by period) as counts
from price_index_quarterly as series
group by area_level, area_id, area_name, property_type
order by
    bool_or(series.is_partial) asc,
    area_level = 'stratum' asc,
    sum(sales_count) desc,
    list_position(['department', 'city', 'region', 'country'], area_level) asc,
    area_id asc,
    property_type asc
