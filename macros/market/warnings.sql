{% macro warning_limit(name) -%}
    (select any_value(limits.value) from {{ ref('warning_limits') }} as limits where limits.name = '{{ name }}')
{%- endmacro %}


{# A cause in the seed `warning_messages`, with the SQL of each value that its sentence names. #}
{% macro warning(cause) -%}
    struct_pack(cause := '{{ cause }}', details := json_object(
        {%- for name, value in kwargs.items() %}'{{ name }}', {{ value }}{{ ', ' if not loop.last }}{% endfor -%}
    ))
{%- endmacro %}
