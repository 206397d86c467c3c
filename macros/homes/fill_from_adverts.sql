{# The homes with what their title and description say, wherever a column says nothing. #}
{% macro fill_from_adverts(homes, adverts, also=[]) %}
    select
        homes.* replace (
            {%- for column in ['floor', 'condition'] + equipment_columns() + also %}
            coalesce(homes.{{ column }}, adverts.{{ column }}) as {{ column }}{{ ',' if not loop.last }}
            {%- endfor %}
        )
    from {{ homes }} as homes
    left join {{ adverts }} as adverts
        on homes.file_id = adverts.file_id and homes.row_number = adverts.row_number
{% endmacro %}
