{#
    A model, or no rows of `columns` (names and their types) in a warehouse whose last whole build is of a
    release that did not have it. The `subjects` selector must still run there.
#}
{% macro ref_if_built(name, columns) %}
    {%- set relation = ref(name) -%}
    {%- if not execute or model.resource_type == 'unit_test' or load_relation(relation) -%}
        {{ relation }}
    {%- else -%}
        (select {% for column, type in columns.items() %}null::{{ type }} as {{ column }}, {% endfor %}limit 0)
    {%- endif -%}
{% endmacro %}
