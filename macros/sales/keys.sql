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


{# One number for a row of a file. #}
{% macro row_key(rows) -%}
    ({{ rows }}.file_id::bigint << 36 | {{ rows }}.row_number)
{%- endmacro %}


{# One number that sorts as these do, each given with its count of bits. It is far quicker than a struct. #}
{% macro packed(bits_by_value) -%}
    {{ '(' * bits_by_value | length }}0
    {%- for value, bits in bits_by_value.items() %} * {{ 2 ** bits }} + ({{ value }})::bigint){% endfor %}
{%- endmacro %}
