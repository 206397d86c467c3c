{#
    Each subject's estimate and 80% interval, in euros. The interval is the estimate's own deviation on
    each side, times the quantiles of the errors that were known at its cut-off,
    among homes that were placed as it is: within their commune, or by it alone.
#}
{% macro market_prices(subjects, estimates) %}
    select
        subjects.subject_id,
        round(subjects.surface_m2 * exp(estimates.log_estimate))::bigint as price_estimate,
        round(subjects.surface_m2 * exp(estimates.log_estimate + calibrations.low * estimates.low_deviation))::bigint
            as price_low,
        round(subjects.surface_m2 * exp(estimates.log_estimate + calibrations.high * estimates.high_deviation))::bigint
            as price_high,
        case
            when price_high < 1.45 * price_low then 'high'
            when price_high < 1.8 * price_low then 'medium'
            else 'low'
        end as confidence_band,
        calibrations.error_count as calibration_size
    from {{ subjects }} as subjects
    inner join {{ estimates }} as estimates on subjects.subject_id = estimates.subject_id
    asof inner join {{ market_calibrations() }} as calibrations
        on
            subjects.market = calibrations.market and estimates.is_placed = calibrations.is_placed
            and subjects.cutoff >= calibrations.known_from
{% endmacro %}
