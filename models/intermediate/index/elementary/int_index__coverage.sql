with recorded as (

    select department_code, date_trunc('month', sale_date)::date as month, sum(price::decimal(18, 2))::double as amount
    from {{ ref('int_homes__sales') }}
    where is_new_build is not true
    group by all

),

-- Duties are booked some months after the deed.
taxed as (

    select department_code, (month - to_months({{ setting('tax_lag_months') }}))::date as month, amount
    from {{ ref('int_index__tax_totals') }}
    where reason is null

)

-- δ = taxed / recorded, over the months that have both, so that a part year is not a gap in coverage.
select
    recorded.department_code,
    year(recorded.month)::integer as year,
    count(taxed.amount)::integer as months_compared,
    {{ stable_sum('taxed.amount') }} as taxed_amount,
    {{ stable_sum('recorded.amount') }} filter (where taxed.amount is not null) as recorded_amount,
    coalesce(taxed_amount / recorded_amount, 1) as coefficient
from recorded
left join taxed on recorded.department_code = taxed.department_code and recorded.month = taxed.month
group by recorded.department_code, year(recorded.month)
