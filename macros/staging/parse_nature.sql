{# DVF's kinds of transfer. The patterns skip the accents, which a wrong encoding may have spoilt. #}
{% macro parse_nature(column) -%}
    case
        when {{ column }} = 'Vente' or lower({{ column }}) = 'vente' then 'sale'
        when lower({{ column }}) like 'vente en l%futur%' or lower({{ column }}) = 'vefa' then 'off_plan'
        when lower({{ column }}) like 'vente terrain%' then 'building_land'
        when lower({{ column }}) = 'adjudication' then 'auction'
        when lower({{ column }}) like '%change' then 'exchange'
        when lower({{ column }}) = 'expropriation' then 'expropriation'
        when {{ column }} is not null then 'unknown_nature'
    end
{%- endmacro %}
