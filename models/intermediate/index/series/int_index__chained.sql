with links as (

    select *, {{ track('period') }} as track from {{ ref('int_index__links') }}

),

departments as (

    select distinct series_key, department_code from {{ ref('int_index__department_links') }}

),

-- The data of a series is that of its own départements.
months as (

    select departments.series_key, months.department_code, months.month
    from (select distinct department_code, month from {{ ref('int_index__commune_months') }}) as months
    inner join departments on months.department_code = departments.department_code

),

extents as (

    select
        series_key,
        min(first_month) as first_month,
        max(last_month) as last_month,
        date_trunc('quarter', min(last_month)) as provisional_from
    from (
        select series_key, department_code, min(month) as first_month, max(month) as last_month
        from months
        group by all
    ) as department_extents
    group by series_key

),

periods as (

    select series_key, period, count(distinct month)::integer as months_of_data
    from (select *, {{ rolling_quarters('month') }} as period from months) as rolling_months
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
    links.own_share,
    links.imputed_share,
    links.is_imputed,
    links.is_backcast,
    coalesce(periods.months_of_data, 0) as months_of_data,
    links.period >= extents.provisional_from as is_provisional,
    links.period between extents.first_month + interval 2 months and extents.last_month as is_within_data
from links
inner join link_bases
    on
        links.series_key = link_bases.series_key
        and links.track = link_bases.track
        and links.link_year = link_bases.link_year
left join extents on links.series_key = extents.series_key
left join periods on links.series_key = periods.series_key and links.period = periods.period
where not links.is_opening and (links.sales_count > 0 or links.is_imputed)
