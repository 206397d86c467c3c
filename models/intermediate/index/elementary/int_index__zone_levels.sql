with sales as not materialized (

    select * from {{ ref('int_index__adjusted_sales') }}

),

zones as (

    select fit_key, zone_number, period, count(*) as sales_count, median(log_equivalent_price) as log_median
    from (select *, {{ rolling_quarters('month') }} as period from sales) as rolling_sales
    group by all

),

-- Under five sales, a false price could be the median. The stratum's sales of the months around take its
-- place, but none later than those that the fit has already seen.
surroundings as (

    select zones.fit_key, zones.zone_number, zones.period, median(sales.log_equivalent_price) as log_median
    from zones
    inner join {{ ref('int_index__fit_periods') }} as fits on zones.fit_key = fits.fit_key
    inner join sales
        on
            zones.fit_key = sales.fit_key
            and abs(date_diff('month', zones.period, sales.month)) <= 12
            and sales.month <= greatest(zones.period, fits.reference_end)
    where zones.sales_count < 5
    group by all

)

select zones.* replace (coalesce(surroundings.log_median, zones.log_median) as log_median)
from zones
left join surroundings
    on
        zones.fit_key = surroundings.fit_key
        and zones.zone_number = surroundings.zone_number
        and zones.period = surroundings.period
