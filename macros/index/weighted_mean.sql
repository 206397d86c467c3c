{# Equal weights serve where none of the parts has a dwelling in the reference stock. #}
{% macro weighted_mean(value, weight) -%}
    coalesce(sum(({{ value }}) * {{ weight }}) / nullif(sum({{ weight }}), 0), avg({{ value }}))
{%- endmacro %}
