{% macro equipment_columns() %}
    {{ return([
        'has_pool', 'has_garden', 'has_parking', 'has_terrace', 'has_elevator', 'has_view',
        'has_balcony', 'has_fireplace', 'has_double_glazing', 'has_cellar', 'has_attic',
    ]) }}
{% endmacro %}


{# The columns that describe a home in our own layout, each with the macro that types it. #}
{% macro home_parsers() %}
    {% set parsers = {
        'property_type': parse_property_type,
        'surface_m2': parse_surface,
        'rooms': parse_rooms,
        'postal_code': parse_code,
        'commune_code': parse_code,
        'latitude': parse_decimal,
        'longitude': parse_decimal,
        'parcel_id': parse_text,
        'district': parse_text,
        'land_m2': parse_land,
        'outbuildings': parse_integer,
        'floor': parse_floor,
        'levels': parse_integer,
        'bathrooms': parse_integer,
        'parking_spaces': parse_integer,
        'construction_year': parse_integer,
        'energy_label': parse_energy_label,
        'is_new_build': parse_boolean,
        'condition': parse_condition,
        'title': parse_text,
        'description': parse_text,
    } %}
    {% for column in equipment_columns() %}
        {% do parsers.update({column: parse_equipment}) %}
    {% endfor %}
    {% do parsers.update({'carrez_m2': parse_surface}) %}
    {{ return(parsers) }}
{% endmacro %}


{% macro home_columns() -%}
    {{ home_parsers() | join(', ') }}
{%- endmacro %}


{# Types the rows of our own layout. Sales and listings add a price to it, subjects a radius and a purchase. #}
{% macro stage_own_layout(raw, own_parsers) %}
{%- set parsers = dict(id=parse_text, date=parse_date, **home_parsers()) -%}
{%- do parsers.update(own_parsers) -%}
{%- set sources = {} -%}
{%- set second_columns = {'has_parking': 'has_garage', 'has_cellar': 'has_pantry', 'has_attic': 'has_loft'} -%}

with decimal_marks as ({{ decimal_marks(raw, ['land_m2', 'price', 'purchase_price'] | select('in', parsers) | list) }}),

typed as (

    select
        source.file_id,
        row_number,
        is_malformed,
        {%- for column, parse in parsers.items() %}
        {%- do sources.update({column: 'source.' ~ column}) %}
        {%- if column in second_columns %}
        greatest({{ parse('source.' ~ column) }}, {{ parse('source.' ~ second_columns[column]) }}) as {{ column }},
        {%- else %}
        {{ parse('source.' ~ column) }} as {{ column }},
        {%- endif %}
        {%- endfor %}
        {{ whole_address('source') }} as address,
        source.commune_name,
        source.department_code as given_department,
        {%- for column in ['date', 'purchase_date'] if column in parsers %}
        {{ date_order('source.' ~ column) }} as {{ column }}_order,
        {%- endfor %}
        source
    from {{ raw }} as source
    left join decimal_marks on source.file_id = decimal_marks.file_id

)

select
    * exclude (source),
    case when coalesce(address, commune_name) is not null then
        {{ address_key(['address', 'commune_name', 'given_department', 'postal_code', 'commune_code']) }}
    end as address_key,
    {{ invalid_fields(sources) }} as invalid_fields
from typed
{% endmacro %}
