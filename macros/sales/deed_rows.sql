{# Every DVF row, with the key of its deed. #}
{% macro deed_rows() %}
    select
        keyed.* exclude (price_key),
        parted.look_alike_key,
        coalesce(parted.deed_key, keyed.price_key) as deed_key
    from {{ ref('int_sales__keyed_rows') }} as keyed
    left join {{ ref('int_sales__parted_rows') }} as parted
        on keyed.file_id = parted.file_id and keyed.row_number = parted.row_number
{% endmacro %}
