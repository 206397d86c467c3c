{# The 16th arrondissement of Paris has two postcodes, and DVF writes 75016 for both. #}
{% macro search_postal_code() -%}
    replace(postal_code, '75116', '75016')
{%- endmacro %}
