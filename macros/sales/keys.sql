{# A parcel's section and number. Its whole id starts with its commune's code, which a merger changes. #}
{% macro plot(parcel_id) -%}
    right({{ parcel_id }}, 6)
{%- endmacro %}


{# What two layouts can both say of one dwelling of a deed. #}
{% macro dwelling_key(rows, type='property_type') -%}
    hash({{ plot(rows ~ '.parcel_id') }}, {{ rows }}.{{ type }}, {{ rows }}.surface_m2)
{%- endmacro %}


{# The building that a home is in: its parcel, or else its point. #}
{% macro building() -%}
    coalesce(parcel_id, latitude || ' ' || longitude)
{%- endmacro %}


{# Its district, or else its cadastral section: the first ten characters of its parcel's id. #}
{% macro neighbourhood(homes) -%}
    coalesce({{ homes }}.district, case when length({{ homes }}.parcel_id) = 14 then left({{ homes }}.parcel_id, 10) end)
{%- endmacro %}
