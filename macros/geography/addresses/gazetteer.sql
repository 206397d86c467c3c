{# The gazetteer's tables, empty where the last whole build is of a release that had none. #}
{% macro known_streets() -%}
    {{ ref_if_built('int_addresses__streets', dict(
        label_key='ubigint', street_id='ubigint', is_ban='boolean', commune_code='varchar', town_code='varchar',
        is_cut='boolean', street_type='varchar', name_words='varchar[]', name_key='varchar', full_key='varchar',
        fragments='varchar[]'
    )) }}
{%- endmacro %}


{% macro known_points() -%}
    {{ ref_if_built('int_addresses__points', dict(
        town_code='varchar', street_id='ubigint', street_number='integer', street_suffix='varchar',
        postal_code='varchar', commune_code='varchar', latitude='double', longitude='double', spread_m='double',
        parcel_id='varchar', section='varchar'
    )) }}
{%- endmacro %}


{# A street as one source writes it. The BAN tells apart those of a merged commune by the former one. #}
{% macro label_key(is_ban) -%}
    {%- set homonym = 'former_commune_code' if is_ban else 'street_code' -%}
    {{ address_key([is_ban | lower, 'commune_code', 'street_name', homonym]) }}
{%- endmacro %}


{# The rows of the BAN, with the reason if one is left out. #}
{% macro ban_rows() %}
    select
        addresses.*,
        case
            when is_malformed then 'malformed_row'
            when department_code is null then 'unknown_place'
            when street_name is null then 'missing_street_name'
            when ({{ is_in_france() }}) is not true then 'invalid_coordinates'
        end as reason
    from {{ ref_if_built('stg_addresses', dict(
        file_id='integer', row_number='bigint', is_malformed='boolean', commune_code='varchar', street_name='varchar',
        latitude='double', longitude='double'
    )) }} as addresses
    left join {{ ref('int_geography__places') }} as places
        on places.code_kind = 'commune' and addresses.commune_code = places.code
{% endmacro %}
