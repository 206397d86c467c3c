with rolling_months as (

    select *, {{ rolling_quarters('month') }} as period
    from {{ ref('int_index__priced_months') }}
    where not is_held_out

),

communes as (

    select months.stratum_key, months.commune_code, months.period, sum(months.sales_count) as sales_count
    from rolling_months as months
    inner join {{ ref('int_index__vintages') }} as vintages
        on months.fit_key = vintages.fit_key and vintages.link_year = {{ link_year('months.period') }}
    group by all

)

select members.series_key, communes.period, sum(communes.sales_count)::bigint as sales_count
from {{ ref('int_index__members') }} as members
inner join communes on members.stratum_key = communes.stratum_key and members.commune_code = communes.commune_code
group by all
