{% macro is_demo() %}
    {{ return(user_setting('sales_path') is none and not user_setting('sales_model') and not user_setting('sales_table')) }}
{% endmacro %}


{% macro demo_notice() -%}
    this is a DEMO market of invented sales. Set sales_path to use your own.
{%- endmacro %}
