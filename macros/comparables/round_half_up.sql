{# Through a decimal, so that a 1.265 held as 1.26499999… still rounds up. #}
{% macro round_half_up(value, decimals=0) -%}
    round(({{ value }})::decimal(38, {{ 12 if decimals else 6 }}), {{ decimals }})
{%- endmacro %}
