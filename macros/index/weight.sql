{# A sum of stock values that is never zero: parts with no reference stock then share equally. #}
{% macro weight(stock_value) -%}
    greatest({{ stable_sum(stock_value) }}, 1e-20)
{%- endmacro %}
