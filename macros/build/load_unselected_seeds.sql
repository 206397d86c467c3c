{#
    `dbt run` loads no seed. This loads ours, and the user's that replace them, so that it works on an
    empty warehouse and sees an edited rate.
#}
{% macro load_unselected_seeds() %}
    {% set nodes = graph.nodes.values() | list %}
    {% set ours = nodes | selectattr('package_name', 'eq', 'arpent') | list %}
    {% set needed = ours | map(attribute='unique_id') | list %}
    {% for node in ours if node.resource_type == 'model' and not node.name.startswith('given_') %}
        {% do needed.extend(node.depends_on.nodes) %}
    {% endfor %}
    {% for seed in nodes
        if seed.resource_type == 'seed' and seed.unique_id in needed and seed.unique_id not in selected_resources %}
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
