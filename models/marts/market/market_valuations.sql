with prices as ({{ market_prices(homes_ref('int_market__subjects'), homes_ref('int_market__estimates')) }}),

evidence as (

    select
        estimates.subject_id,
        subjects.cutoff - 1 as evidence_until,
        case
            when estimates.is_on_map then 'coordinates'
            when subjects.building = main.building then 'building'
            when subjects.neighbourhood = main.neighbourhood then 'neighbourhood'
            when subjects.commune_code = main.commune_code then 'commune'
            when subjects.postal_code = main.postal_code then 'postal_code'
            else 'department'
        end as location_basis,
        case when estimates.uses_index then 'index' else 'own_trend' end as time_basis,
        estimates.sample_size,
        estimates.effective_sample_size
    from {{ homes_ref('int_market__estimates') }} as estimates
    inner join {{ homes_ref('int_market__subjects') }} as subjects on estimates.subject_id = subjects.subject_id
    inner join {{ ref('int_market__sales') }} as main on estimates.main_comparable = main.sale_number

)

select
    valuations.subject_id,
    case
        when prices.subject_id is not null then 'ok'
        when valuations.status = 'ok' then 'no_sales_of_this_type'
        else valuations.status
    end as status,
    prices.price_estimate,
    prices.price_low,
    prices.price_high,
    round(prices.price_estimate / valuations.surface_m2)::bigint as price_per_m2,
    prices.confidence_band,
    valuations.valuation_date,
    evidence.evidence_until,
    evidence.location_basis,
    evidence.time_basis,
    evidence.sample_size,
    evidence.effective_sample_size,
    prices.calibration_size,
    valuations.property_type,
    valuations.surface_m2,
    valuations.commune_code,
    valuations.department_code
from {{ homes_ref('valuations') }} as valuations
left join prices on valuations.subject_id = prices.subject_id
left join evidence on valuations.subject_id = evidence.subject_id
