with prices as (

    select * from {{ ref('int_index__reference_prices') }}

),

served as (

    select
        vintages.stratum_key,
        prices.*,
        lag(prices.period) over (
            partition by vintages.stratum_key, {{ track('prices.period') }} order by prices.period
        ) as previous_period
    from prices
    inner join {{ ref('int_index__vintages') }} as vintages
        on prices.fit_key = vintages.fit_key and vintages.link_year = {{ link_year('prices.period') }}

)

-- Each step compares two reference prices of one vintage. The steps since a base period so add up
-- to log(p₀ at t / p₀ at t₀), and still bridge a change of vintage when the base has no sale.
select
    served.stratum_key,
    served.period,
    served.variance,
    list_sum(list(served.log_reference_price - coalesce(previous.log_reference_price, 0)) over (
        partition by served.stratum_key, {{ track('served.period') }} order by served.period
    )) as log_level
from served
left join prices as previous on served.fit_key = previous.fit_key and served.previous_period = previous.period
