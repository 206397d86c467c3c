{# For Arpent's own nodes, this stands before dbt's, to which `dbt clone` gives no `sql` for a Python model. #}
{% macro get_create_view_as_sql(relation, sql) %}
    {{ dbt.get_create_view_as_sql(relation, sql or compiled_code) }}
{% endmacro %}
