{# `dbt run` loads no seed. This does, so that it works on an empty warehouse and sees an edited rate. #}
{% macro load_unselected_seeds(planned) %}
    {#- `dbt clone` leaves views, which neither a seed nor a snapshot can replace. -#}
    {% for node in planned if node.resource_type != 'model' %}
        {% set existing = adapter.get_relation(node.database, node.schema, node.alias) %}
        {% do adapter.drop_relation(existing) if existing and existing.is_view %}
    {% endfor %}
    {% for seed in seeds_to_load(planned) %}
        {% set table = api.Relation.create(seed.database, seed.schema, seed.alias, type='table') %}
        {#- The seed's own `root_path` is where the project was when it was parsed. -#}
        {% set root = adapter.config.load_dependencies()[seed.package_name].project_root %}
        {% call statement(auto_begin=false) %}
            create schema if not exists {{ table.without_identifier() }};
            create or replace table {{ table }} as
            from read_csv(
                {{ text_literal(root ~ '/' ~ seed.original_file_path) }},
                header = true, delim = {{ text_literal(seed.config.delimiter) }}, quote = '"', hive_partitioning = false
                {% if seed.config.column_types %}, types = {{ seed.config.column_types }}{% endif %}
            )
        {% endcall %}
        {#- Or `--defer` would pass it over. -#}
        {% do adapter.cache_added(table) %}
    {% endfor %}
{% endmacro %}


{% macro seeds_to_load(planned) %}
    {{ return(planned | selectattr('resource_type', 'eq', 'seed') | rejectattr('unique_id', 'in', selected_resources) | list) }}
{% endmacro %}
