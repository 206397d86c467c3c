{# One row per deed of DVF or DVF+, and per sale of our own layout. A new layout of sales joins here. #}
{% macro candidate_sales() %}
    select * from {{ ref('int_sales__deeds') }}
    union all by name
    select * from {{ ref('int_sales__dvf_plus_deeds') }}
    union all by name
    select
        * exclude (address, commune_name, commune_number, sale_terms),
        sale_terms as deed_reason,
        id as dwelling_id, 1::bigint as row_count, true as is_own_layout
    from {{ ref('stg_own_sales') }}
{% endmacro %}
