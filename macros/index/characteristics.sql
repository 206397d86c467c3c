{# The columns of int_index__characteristics that a regression may select. #}

{% macro class_characteristics() %}
    {{ return([
        'construction_period', 'bathrooms', 'parking_spaces', 'condition', 'floor', 'levels', 'cellar',
        'terrace_or_balcony', 'rooms_size', 'energy_label', 'zone_rooms', 'outbuildings', 'land', 'distance', 'zone',
        'commune',
    ]) }}
{% endmacro %}


{% macro continuous_characteristics() %}
    {{ return(['log_surface', 'log_land', 'distance_km']) }}
{% endmacro %}


{#
    What a regression reads from `sales`, besides its time indicators. A fixed model takes all of its few
    variables, and a selection chooses among the others.
#}
{% macro regression_columns(can_use_outbuildings, is_fixed_model='false') -%}
    sales.sale_id,
    sales.log_price,
    {{ is_fixed_model }} as is_fixed_model,
    {%- for name in class_characteristics() + continuous_characteristics() %}
    case when {{ {
        'log_surface': uses_log_surface(is_fixed_model),
        'commune': 'true',
        'land': 'true',
        'log_land': 'true',
        'zone': is_fixed_model,
        'outbuildings': can_use_outbuildings ~ ' and not ' ~ is_fixed_model,
    }.get(name, 'not ' ~ is_fixed_model) }} then sales.{{ name }} end as {{ name }}{{ ',' if not loop.last }}
    {%- endfor %}
{%- endmacro %}


{# In a selection, the classes of rooms and size take its place for the flats that have them. #}
{% macro uses_log_surface(is_fixed_model) -%}
    ({{ is_fixed_model }} or coalesce(sales.rooms_size, 'not_stated') = 'not_stated')
{%- endmacro %}


{# A count as a class: 0, 1, … up to `top`_plus. #}
{% macro count_class(count, top) -%}
    case when {{ count }} >= {{ top }} then '{{ top }}_plus' else coalesce(({{ count }})::varchar, 'not_stated') end
{%- endmacro %}


{% macro yes_no_class(flag) -%}
    case {{ flag }} when true then 'yes' when false then 'no' else 'not_stated' end
{%- endmacro %}
