{# (a − b) / (ln a − ln b), which turns a change in logs into the change in levels. #}
{% macro logarithmic_mean(a, b) -%}
    case when abs({{ a }} - {{ b }}) < 1e-7 then ({{ a }} + {{ b }}) / 2 else ({{ a }} - {{ b }}) / ln({{ a }} / {{ b }}) end
{%- endmacro %}
