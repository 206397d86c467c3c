with links as (

    select *, {{ track('period') }} as track from {{ ref('int_index__links') }}

),

months as (

    select distinct month from {{ ref('int_index__commune_months') }}

),

extent as (

    select min(month) as first_month, max(month) as last_month from months

),

rolling_months as (

    select {{ rolling_quarters('month') }} as period from months

),

periods as (

    select
        rolling_months.period,
        count(*)::integer as months_of_data,
        rolling_months.period >= date_trunc('quarter', extent.last_month) as is_provisional,
        rolling_months.period between extent.first_month + interval 2 months and extent.last_month as is_within_data
    from rolling_months
    cross join extent
    group by all

),

-- A track starts at the opening of the series' first link. The last period of each link then
-- passes its value on to the next.
handovers as (

    select series_key, track, link_index, year(period) + 1 as link_year
    from links
    qualify case
        when is_opening then links.link_year = min(links.link_year) over (partition by series_key)
        else year(period) = links.link_year + 1 and month(period) >= 10
    end

),

link_bases as (

    select
        series_key,
        track,
        link_year,
        list_product(list(link_index) over (partition by series_key, track order by link_year)) as level
    from handovers

)

select
    links.series_key,
    links.period,
    link_bases.level * links.link_index as level,
    links.sales_count,
    links.imputed_share,
    links.is_imputed,
    links.is_backcast,
    periods.months_of_data,
    periods.is_provisional,
    periods.is_within_data
from links
inner join link_bases
    on
        links.series_key = link_bases.series_key
        and links.track = link_bases.track
        and links.link_year = link_bases.link_year
left join periods on links.period = periods.period
where not links.is_opening and (links.sales_count > 0 or links.is_imputed)
