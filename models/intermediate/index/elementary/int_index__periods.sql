with months as (

    select distinct month from {{ ref('int_index__commune_months') }}

),

extent as (

    select min(month) as first_month, max(month) as last_month from months

),

rolling_months as (

    select {{ rolling_quarters('month') }} as period from months

)

select
    rolling_months.period,
    count(*)::integer as months_of_data,
    rolling_months.period >= date_trunc('quarter', extent.last_month) as is_provisional,
    rolling_months.period between extent.first_month + interval 2 months and extent.last_month as is_within_data
from rolling_months
cross join extent
group by all
