{# A new build that states no condition is new. #}
{% macro stated_condition() -%}
    coalesce(condition, case when is_new_build then 'new' end)
{%- endmacro %}
