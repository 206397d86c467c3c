with stats as (

    select market_stats.*, case when provisional.period is not null then 'provisional' end as doubt
    from market_stats
    left join provisional
        on
            market_stats.area_level = provisional.area_level
            and market_stats.area_id = provisional.area_id
            and market_stats.period = provisional.period

),

series as (

    select
        area_level,
        area_id,
        area_name,
        property_type,
        sum(sum(sales_count)) over (partition by area_level, area_id) as area_sales,
        list(period order by period) as periods,
        list(round(price_per_m2_p25) order by period) as low,
        list(round(price_per_m2_median) order by period) as median,
        list(round(price_per_m2_p75) order by period) as high,
        list(sales_count order by period) as counts,
        list(doubt order by period) as doubts,
        coalesce(max(period) filter (where doubt is null), max(period)) as quoted_period
    from stats
    group by area_level, area_id, area_name, property_type

)

-- All 35,000 communes would make the page too heavy.
select * from series
qualify dense_rank() over (partition by area_level order by area_sales desc, area_id asc) <= 120
order by area_level != 'department' asc, area_sales desc, area_id asc, property_type asc
