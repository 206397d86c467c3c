{# Paris, Lyon and Marseille count as wholes, and their arrondissements not at all. #}
{% macro is_large_commune(communes) -%}
    ({{ communes }}.city_code is null and {{ communes }}.population >= {{ setting('large_commune_population') }})
{%- endmacro %}
