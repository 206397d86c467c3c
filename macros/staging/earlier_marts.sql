{# The rows of an earlier build's index: the `marts` that the user gives, or else those `standing` in the warehouse. #}
{% macro earlier_marts(layout) %}
    with marts as (

        select
            * exclude (file_id, row_number, frequency),
            case
                when mart = 'price_index_monthly' then 'monthly'
                when mart in ('price_index_quarterly', 'index_contributions') then 'quarterly'
                else frequency
            end as frequency
        from {{ raw_rows('previous', [layout]) }}

    )

    -- The marts name a quarter by its first month, and the models by its last.
    select * replace (case when frequency = 'quarterly' then {{ quarter_end('period') }} else period end as period)
    from marts
{% endmacro %}
