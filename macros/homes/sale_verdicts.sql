{# One row per deed or sale, with its final `reason`, which is null if it is usable. #}
{% macro sale_verdicts() %}
    select
        sales.* replace (coalesce(adverts.sale_terms, faults.reason, sales.reason) as reason),
        coalesce(faults.is_atypical_price, false) as is_atypical_price
    from {{ ref('int_sales__screened') }} as sales
    left join {{ ref('int_sales__price_faults') }} as faults on sales.sale_id = faults.sale_id
    left join {{ ref('int_adverts__features') }} as adverts
        on sales.file_id = adverts.file_id and sales.row_number = adverts.row_number
{% endmacro %}
