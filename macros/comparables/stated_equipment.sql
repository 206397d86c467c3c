{# The equipment that a home has, as a list of names; null if it has no text, and says nothing of any piece. #}
{% macro stated_equipment() -%}
    case
        when coalesce({{ equipment_columns() | join(', ') }}) is not null or coalesce(title, description) is not null
            then list_filter([
                {%- for column in equipment_columns() %}
                case when {{ column }} then '{{ column.removeprefix('has_') }}' end{{ ',' if not loop.last }}
                {%- endfor %}
            ], lambda piece: piece is not null)
    end
{%- endmacro %}
