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

),

strata as (

    select stratum_key, period, sum(sales_count) as sales_count from communes
    group by all

),

in_area as (

    select members.series_key, communes.stratum_key, communes.period, sum(communes.sales_count) as sales_count
    from {{ ref('int_index__members') }} as members
    inner join communes on members.stratum_key = communes.stratum_key and members.commune_code = communes.commune_code
    group by all

),

-- A value rests on all the sales of the strata that weigh in it, wherever those sales are.
parts as (

    select series_key, stratum_key, period, sum(share_in_department * department_share) > 1e-9 as has_weight
    from {{ ref('int_index__parts') }}
    where not is_opening
    group by all

)

select
    parts.series_key,
    parts.period,
    sum(in_area.sales_count)::bigint as sales_count,
    coalesce(sum(in_area.sales_count) filter (where has_weight) / sum(strata.sales_count) filter (where has_weight), 0)
        as own_share
from parts
inner join strata on parts.stratum_key = strata.stratum_key and parts.period = strata.period
left join in_area
    on
        parts.series_key = in_area.series_key
        and parts.stratum_key = in_area.stratum_key
        and parts.period = in_area.period
group by parts.series_key, parts.period
having count(in_area.sales_count) > 0
