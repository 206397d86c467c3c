{# The columns of int_index__characteristics that a regression may select. #}

{% macro class_characteristics() %}
    {{ return([
        'construction_period', 'bathrooms', 'parking_spaces', 'condition', 'floor', 'levels', 'cellar',
        'terrace_or_balcony', 'rooms_size', 'energy_label', 'zone_rooms', 'outbuildings', 'land', 'distance',
    ]) }}
{% endmacro %}


{% macro continuous_characteristics() %}
    {{ return(['log_surface', 'log_land', 'distance_km']) }}
{% endmacro %}


{# What a regression reads from `sales`, besides its time indicators. #}
{% macro regression_columns(can_use_outbuildings) -%}
    sales.sale_id,
    sales.log_price,
    {%- for name in class_characteristics() + continuous_characteristics() if name != 'outbuildings' %}
    sales.{{ name }},
    {%- endfor %}
    case when {{ can_use_outbuildings }} then sales.outbuildings end as outbuildings
{%- endmacro %}


{# A count as a class: 0, 1, … up to `top`_plus. #}
{% macro count_class(count, top) -%}
    case when {{ count }} >= {{ top }} then '{{ top }}_plus' else coalesce(({{ count }})::varchar, 'not_stated') end
{%- endmacro %}


{% macro yes_no_class(flag) -%}
    case {{ flag }} when true then 'yes' when false then 'no' else 'not_stated' end
{%- endmacro %}
