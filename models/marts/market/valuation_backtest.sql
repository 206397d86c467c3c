with by_market as ({{ market_prices(ref('int_backtest__homes'), ref('int_backtest__estimates')) }}),

by_comparables as (

    select
        prices.subject_id,
        prices.price_median as price_estimate,
        prices.price_low,
        prices.price_high,
        case
            when confidence.confidence >= 0.85 then 'high'
            when confidence.confidence >= 0.75 then 'medium'
            else 'low'
        end as confidence_band
    from {{ ref('int_valuation__prices') }} as prices
    inner join {{ ref('int_valuation__confidence') }} as confidence on prices.subject_id = confidence.subject_id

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
