{#
    What a whole build has fitted. The `subjects` selector also reads that of version 0.3 or earlier,
    which has one deviation for both tails, and one calibration however a home is placed.
#}
{% macro backtest_estimates() %}
    select
        subject_id,
        log_estimate,
        coalesce(low_deviation, deviation) as low_deviation,
        coalesce(high_deviation, deviation) as high_deviation,
        is_placed is not false as is_placed,
        is_blinded is true as is_blinded
    from (
        select unnest(backtest, recursive := true) from {{ ref('int_market__fits') }}
        union all by name
        (select true as is_placed, true as is_blinded, 0e0 as low_deviation, 0e0 as high_deviation, 0e0 as deviation limit 0)
    )
{% endmacro %}


{% macro market_calibrations() -%}
    (
        select * replace (unnest(if(is_placed is null, [true, false], [is_placed])) as is_placed)
        from (from {{ ref('int_market__calibrations') }} union all by name (select true as is_placed limit 0))
    )
{%- endmacro %}
