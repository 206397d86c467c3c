{{ config(materialized='ephemeral') }}

{% for name in ['dvf', 'dvf_plus', 'own_sales', 'listings', 'subjects'] %}
    select file_id, row_number, date, date_order, invalid_fields from {{ ref('stg_' ~ name) }}
    {{ 'union all' if not loop.last }}
{% endfor %}
