{# Across builds, a series is known by its area and type. #}
{% macro same_series(one, other) -%}
    ({{ one }}.area_level = {{ other }}.area_level and {{ one }}.area_id = {{ other }}.area_id
    and {{ one }}.property_type = {{ other }}.property_type)
{%- endmacro %}
