with levels as (

    select * from {{ ref('int_index__levels') }}

),

-- A link's periods are based on October, November or December of the year before it, each on its
-- own track. Those three open the link, based on December, and tie the tracks where a chain starts.
periods as (

    select
        vintages.stratum_key,
        vintages.link_year,
        vintages.is_backcast,
        vintages.qualifying_month,
        (make_date(vintages.link_year, 1, 1) + to_months(months.month_number::integer))::date as period,
        months.month_number < 0 as is_opening,
        make_date(
            vintages.link_year - 1, case when is_opening then 12 else 10 + months.month_number % 3 end, 1
        ) as base_period
    from {{ ref('int_index__vintages') }} as vintages
    cross join range(-3, 24) as months (month_number)

)

select
    periods.stratum_key,
    periods.link_year,
    periods.period,
    periods.is_opening,
    periods.is_backcast,
    periods.qualifying_month,
    at_period.is_local,
    at_period.level_source,
    at_period.months_since_sale,
    at_period.variance,
    exp(at_period.log_level - at_base.log_level) as link_index,
    lag(link_index, 1, 1) over (
        partition by
            periods.stratum_key, at_period.is_local, periods.link_year, periods.is_opening,
            {{ track('periods.period') }}
        order by periods.period
    ) as previous_link_index
from periods
inner join levels as at_period on periods.stratum_key = at_period.stratum_key and periods.period = at_period.period
inner join levels as at_base
    on
        periods.stratum_key = at_base.stratum_key
        and at_period.is_local = at_base.is_local
        and periods.base_period = at_base.period
