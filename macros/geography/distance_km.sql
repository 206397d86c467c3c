{# The haversine distance between two relations' `latitude` and `longitude`, on the mean Earth radius. #}
{% macro distance_km(a, b) -%}
    2 * 6371.0088 * asin(sqrt(
        sin(radians({{ b }}.latitude - {{ a }}.latitude) / 2) ^ 2
        + cos(radians({{ a }}.latitude)) * cos(radians({{ b }}.latitude))
        * sin(radians({{ b }}.longitude - {{ a }}.longitude) / 2) ^ 2
    ))
{%- endmacro %}
