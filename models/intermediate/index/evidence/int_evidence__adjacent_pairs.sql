with months as (

    select *, {{ quarter_end('month') }} as period
    from {{ ref('int_index__priced_months') }}
    where not is_held_out

),

-- A pair takes the sales that the official fit of its later quarter takes.
quarters as (

    select distinct months.stratum_key, vintages.property_type, months.period, months.fit_key as official_fit_key
    from months
    inner join {{ ref('int_index__vintages') }} as vintages
        on months.fit_key = vintages.fit_key and vintages.link_year = {{ link_year('months.period') }}

)

select
    *,
    row_number() over (order by stratum_key, period)::integer as fit_key,
    lag(period) over (partition by stratum_key order by period) as previous_period
from quarters
qualify previous_period is not null
