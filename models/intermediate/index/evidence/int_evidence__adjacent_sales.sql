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
inner join months on halves.official_fit_key = months.fit_key and halves.sale_period = months.period
inner join {{ ref('int_index__characteristics') }} as sales
    on
        months.stratum_key = sales.stratum_key
        and months.commune_code = sales.commune_code
        and months.month = sales.month
