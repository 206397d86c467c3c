{# Quarters are numbered from the year 0, so that they subtract. #}
{% macro quarter_number(date) -%}
    (4 * year({{ date }}) + quarter({{ date }}) - 1)
{%- endmacro %}


{% macro quarter_start(number) -%}
    make_date({{ number }} // 4, 3 * ({{ number }} % 4) + 1, 1)
{%- endmacro %}
