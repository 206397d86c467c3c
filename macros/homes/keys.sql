{# What two layouts can both say of one dwelling of a deed. #}
{% macro dwelling_key(rows, type='property_type') -%}
    hash(right({{ rows }}.parcel_id, 6), {{ rows }}.{{ type }}, {{ rows }}.surface_m2)
{%- endmacro %}


{# The building that a home is in: its parcel, or else its point. #}
{% macro building() -%}
    coalesce(parcel_id, latitude || ' ' || longitude)
{%- endmacro %}
