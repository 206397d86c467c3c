-- Every period with sales is published, and the first period of a link moves by that link's index alone.
select links.series_key, links.period
from {{ ref('int_index__links') }} as links
left join {{ ref('int_index__chained') }} as chained
    on links.series_key = chained.series_key and links.period = chained.period
left join {{ ref('int_index__chained') }} as previous
    on links.series_key = previous.series_key and previous.period = links.period - interval 3 months
where
    not links.is_opening
    and links.sales_count > 0
    and (
        chained.level is null
        or (year(previous.period) < links.link_year and abs(chained.level / previous.level - links.link_index) > 1e-9)
    )
