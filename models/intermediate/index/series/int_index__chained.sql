with links as (

    select *, {{ track('period') }} as track from {{ ref('int_index__links') }}

),

-- A track starts at the opening of the series' first link. The last period of each link then
-- passes its value on to the next.
handovers as (

    select
        area_level,
        area_id,
        property_type,
        track,
        link_index,
        year(period) + 1 as link_year
    from links
    window same_series as (partition by area_level, area_id, property_type)
    qualify case
        when is_opening then links.link_year = min(links.link_year) over same_series
        else year(period) = links.link_year + 1 and month(period) >= 10
    end

),

link_bases as (

    select
        * exclude (link_index),
        product(link_index) over (partition by area_level, area_id, property_type, track order by link_year) as level
    from handovers

)

select
    links.* exclude (link_year, is_opening, link_index, track),
    link_bases.level * links.link_index as level
from links
inner join link_bases
    on
        links.area_level = link_bases.area_level
        and links.area_id = link_bases.area_id
        and links.property_type = link_bases.property_type
        and links.track = link_bases.track
        and links.link_year = link_bases.link_year
where not links.is_opening and (links.sales_count > 0 or links.is_imputed)
