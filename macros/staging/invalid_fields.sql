{# The names of the fields that held a value in the source but have none once typed. #}
{% macro invalid_fields(sources_by_field) -%}
    nullif(concat_ws(', '
        {%- for field, source in sources_by_field.items() %},
        case when {{ source }} is not null and {{ field }} is null then '{{ field }}' end
        {%- endfor %}
    ), '')
{%- endmacro %}
