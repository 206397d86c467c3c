with sales as (

    select *, {{ quarter_end('month') }} as period from {{ ref('int_index__characteristics') }}

),

strata as (

    select distinct stratum_key, property_type from {{ ref('int_index__vintages') }}

),

quarters as (

    select distinct sales.stratum_key, strata.property_type, sales.period
    from sales
    inner join strata on sales.stratum_key = strata.stratum_key

),

pairs as (

    select
        *,
        row_number() over (order by stratum_key, period)::integer as fit_key,
        lag(period) over (partition by stratum_key order by period) as previous_period
    from quarters
    qualify previous_period is not null

),

halves as (

    select *, unnest([previous_period, period]) as sale_period from pairs

)

select
    halves.fit_key,
    halves.stratum_key,
    halves.property_type,
    halves.period,
    {{ regression_columns("halves.previous_period - interval 2 months >= " ~ setting('outbuildings_stable_from')) }},
    case when halves.sale_period = halves.period then 'later' end as sale_quarter
from halves
inner join sales on halves.stratum_key = sales.stratum_key and halves.sale_period = sales.period
