{% macro equipment_columns() %}
    {{ return([
        'has_pool', 'has_garden', 'has_parking', 'has_terrace', 'has_elevator', 'has_view',
        'has_balcony', 'has_fireplace', 'has_double_glazing', 'has_cellar', 'has_attic',
    ]) }}
{% endmacro %}


{# The columns that describe a home in our own layout, each with the macro that types it, or the type of its `cell_meanings`. #}
{% macro home_parsers() %}
    {% set parsers = {
        'property_type': 'varchar',
        'surface_m2': parse_surface,
        'rooms': 'integer',
        'postal_code': parse_code,
        'commune_code': parse_own_commune,
        'latitude': parse_decimal,
        'longitude': parse_decimal,
        'parcel_id': parse_parcel,
        'district': parse_text,
        'land_m2': parse_any_land,
        'outbuildings': 'integer',
        'floor': 'integer',
        'levels': 'integer',
        'bathrooms': 'integer',
        'parking_spaces': 'integer',
        'construction_year': 'integer',
        'energy_label': 'varchar',
        'is_new_build': 'boolean',
        'condition': 'varchar',
        'title': parse_text,
        'description': parse_text,
    } %}
    {% for column in equipment_columns() %}
        {% do parsers.update({column: 'boolean'}) %}
    {% endfor %}
    {% do parsers.update({'carrez_m2': parse_surface}) %}
    {{ return(parsers) }}
{% endmacro %}


{# The département may complete the code, and the parcel stand in for it. #}
{% macro parse_own_commune(column) -%}
    {{ parse_commune(column, 'source.department_code', 'source.parcel_id') }}
{%- endmacro %}


{% macro home_columns() -%}
    {{ home_parsers() | join(', ') }}
{%- endmacro %}


{# Types the rows of our own layout. Sales and listings add a price to it, subjects a radius and a purchase. #}
{% macro stage_own_layout(raw, own_parsers) %}
{%- set parsers = dict(id=parse_text, date=parse_date, **home_parsers()) -%}
{%- do parsers.update(own_parsers) -%}
{%- set amounts = ['surface_m2', 'carrez_m2', 'land_m2', 'price', 'purchase_price'] | select('in', parsers) | list -%}
{#- The columns that are read as a field of another name. They never make it unreadable. -#}
{%- set second_columns = {
    'has_parking': 'has_garage', 'has_cellar': 'has_pantry', 'has_attic': 'has_loft',
    'rooms': 'property_type', 'sale_terms': 'property_type',
} -%}
{%- set readings = [
    ('sale_terms', 'sale_terms'), ('sale_terms', 'is_new_build'), ('advert_type', 'sale_terms'),
    ('is_life_annuity', 'is_life_annuity'),
] if 'price' in parsers else [] -%}
{%- set sources = {} -%}
{%- for field, parse in parsers.items() -%}
    {%- do sources.update({field: 'source.' ~ field}) -%}
    {%- do readings.append((field, field)) if parse is string -%}
{%- endfor -%}
{%- do sources.update({'commune_code': unused_commune_code('source.commune_code')}) -%}
{%- for field, column in second_columns.items() -%}
    {%- do readings.append((column, field)) -%}
{%- endfor -%}

with tidied as not materialized (

    select * replace (
        {%- for column in amounts %}
        {{ without_remarks(column) }} as {{ column }}{{ ',' if not loop.last }}
        {%- endfor %}
    )
    from {{ raw }}

),

decimal_marks as ({{ decimal_marks('tidied', ['land_m2', 'price', 'purchase_price'] | select('in', parsers) | list) }}),

worded as (

    select
        {%- for field, type in dict(parsers, sale_terms='varchar').items() if type is string %}
        {{ 'greatest' if type == 'boolean' else 'coalesce' }}(
            {%- for column, read_as in readings if read_as == field %}
            meanings['{{ column }} as {{ field }}']{{ ',' if not loop.last }}
            {%- endfor %}
        )::{{ type }} as {{ field }},
        {%- endfor %}
        case when meanings['is_life_annuity as is_life_annuity'] = 'true' then 'life_annuity' end as ticked_terms,
        cells_key
    from ({{ cell_meanings(raw, readings) }})

),

typed as (

    select
        source.file_id,
        source.row_number,
        is_malformed,
        {%- for field, parse in parsers.items() %}
        {{ 'worded.' ~ field if parse is string else parse('source.' ~ field) }} as {{ field }},
        {%- endfor %}
        coalesce(worded.ticked_terms, worded.sale_terms) as sale_terms,
        {{ whole_address('source') }} as address,
        {{ commune_name_of('source.commune_code', 'source.commune_name') }} as commune_name,
        {{ parse_commune_number('source.commune_code') }} as commune_number,
        source.department_code as given_department,
        {%- for column in ['date', 'purchase_date'] if column in parsers %}
        {{ date_order('source.' ~ column) }} as {{ column }}_order,
        {%- endfor %}
        source
    from tidied as source
    left join decimal_marks on source.file_id = decimal_marks.file_id
    left join worded on {{ cells_key(readings, 'source.') }} = worded.cells_key

)

select
    * exclude (source),
    case when coalesce(address, commune_name, commune_number) is not null then
        {{ address_key([
            'address', 'commune_name', 'commune_number', 'given_department', 'postal_code', 'commune_code'
        ]) }}
    end as address_key,
    {{ invalid_fields(sources) }} as invalid_fields
from typed
{% endmacro %}
