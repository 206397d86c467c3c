with trials as ({{ backtest_estimates() }}),

market_estimates as (

    select * from trials
    where not is_blinded

),

by_market as ({{ market_prices(ref('int_backtest__homes'), 'market_estimates') }}),

by_comparables as (

    select
        subject_id,
        price_median as price_estimate,
        price_low,
        price_high,
        case
            when confidence >= 0.85 then 'high'
            when confidence >= 0.75 then 'medium'
            else 'low'
        end as confidence_band
    from {{ ref('int_valuation__prices') }}

),

estimates as (

    select 'market' as method, * exclude (calibration_size) from by_market
    union all by name
    select 'comparables' as method, * from by_comparables

)

select
    estimates.method,
    subjects.sale_id,
    subjects.sale_date,
    subjects.date as evidence_until,
    subjects.department_code,
    subjects.property_type,
    subjects.price,
    estimates.price_estimate,
    estimates.price_low,
    estimates.price_high,
    estimates.confidence_band
from {{ ref('int_backtest__subjects') }} as subjects
inner join estimates on subjects.subject_id = estimates.subject_id
