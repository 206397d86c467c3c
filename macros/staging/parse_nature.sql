{# DVF's kinds of transfer, in any layout. The patterns skip the accents, which a wrong encoding may have spoilt. #}
{% macro parse_nature(column) -%}
    case
        when {{ column }} = 'Vente' or lower({{ column }}) = 'vente' then 'sale'
        when regexp_matches({{ column }}, '(?i)^(vente )?(en )?(vefa\b|v\.e\.f\.a|sur plan|\S*tat futur|l\S* ?\S*tat futur)') then 'off_plan'
        when regexp_matches({{ column }}, '(?i)^vente (de )?terrain') then 'building_land'
        when regexp_matches({{ column }}, '(?i)adjudication|\bench\S{1,2}re|\bauction') then 'auction'
        when regexp_matches({{ column }}, '(?i)change\b') then 'exchange'
        when regexp_matches({{ column }}, '(?i)expropriation') then 'expropriation'
        when {{ column }} is not null then 'unknown_nature'
    end
{%- endmacro %}
