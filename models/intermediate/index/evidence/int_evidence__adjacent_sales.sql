{{ config(materialized='view') }}

with months as (

    select *, {{ quarter_end('month') }} as period
    from {{ ref('int_index__priced_months') }}
    where not is_held_out

),

halves as (

    select *, unnest([previous_period, period]) as sale_period from {{ ref('int_evidence__adjacent_pairs') }}

)

select
    halves.fit_key,
    halves.stratum_key,
    halves.property_type,
    halves.period,
    {{ regression_columns("halves.previous_period - interval 2 months >= " ~ setting('outbuildings_stable_from')) }},
    case when halves.sale_period = halves.period then 'later' end as sale_quarter
from halves
inner join months on halves.official_fit_key = months.fit_key and halves.sale_period = months.period
inner join {{ ref('int_index__characteristics') }} as sales
    on
        months.stratum_key = sales.stratum_key
        and months.commune_code = sales.commune_code
        and months.month = sales.month
