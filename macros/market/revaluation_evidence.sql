{% macro revaluation_trends() -%}
    {{ ref_if_built('int_local__prices', dict(
        area_level='varchar', area_id='varchar', property_type='varchar', period='date', index='double',
        sales_count='bigint'
    )) }}
{%- endmacro %}


{% macro revaluation_sales() -%}
    {{ ref_if_built('int_homes__sales', dict(
        sale_id='varchar', dwelling_id='varchar', sale_date='date', price='double', surface_m2='double',
        property_type='varchar', commune_code='varchar', department_code='varchar', is_new_build='boolean'
    )) }}
{%- endmacro %}


{# The names of those of INSEE's series in `spells` that give the changes between two quarters' numbers. #}
{% macro official_sources(spells, one, other) -%}
    [
        spell['source'] for spell in {{ spells }}
        if greatest(spell['first'] - 1, least({{ one }}, {{ other }})) < least(spell['last'], greatest({{ one }}, {{ other }}))
    ]
{%- endmacro %}
