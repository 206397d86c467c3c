{#
    `dbt run` loads no seed. This loads ours, and the user's that replace them, so that it works on an
    empty warehouse and sees an edited rate.
#}
{% macro load_unselected_seeds() %}
    {% set needed = arpent_dependencies() %}
    {% for seed in graph.nodes.values() | selectattr('resource_type', 'eq', 'seed')
        if (seed.package_name == 'arpent' or seed.unique_id in needed) and seed.unique_id not in selected_resources %}
        {% set relation = api.Relation.create(seed.database, seed.schema, seed.alias, type='table') %}
        create schema if not exists {{ relation.without_identifier() }};
        create or replace table {{ relation }} as
        from read_csv(
            {{ text_literal(adapter.get_seed_file_path(seed)) }},
            header = true, delim = {{ text_literal(seed.config.delimiter) }}, quote = '"', hive_partitioning = false
            {% if seed.config.column_types %}, types = {{ seed.config.column_types }}{% endif %}
        );
    {% endfor %}
{% endmacro %}
