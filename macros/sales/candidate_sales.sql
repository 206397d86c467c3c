{# One row per deed of DVF or DVF+, and per sale of our own layout. A new layout of sales joins here. #}
{% macro candidate_sales() %}
    select * from {{ ref('int_sales__deeds') }}
    union all by name
    select * from {{ ref('int_sales__dvf_plus_deeds') }}
    union all by name
    select
        own.* exclude (address, commune_name, commune_number, sale_terms),
        coalesce(own.sale_terms, adverts.sale_terms) as deed_reason,
        id as dwelling_id, 1::bigint as row_count, true as is_own_layout
    from {{ ref('stg_own_sales') }} as own
    left join {{ ref('int_adverts__features') }} as adverts
        on own.file_id = adverts.file_id and own.row_number = adverts.row_number
{% endmacro %}
