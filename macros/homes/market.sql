{# A market is the homes of one type in one département. #}
{% macro market(homes) -%}
    {{ homes }}.department_code || '/' || {{ homes }}.property_type
{%- endmacro %}
