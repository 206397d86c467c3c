{# `dbt run` loads no seed. This does, so that it works on an empty warehouse and sees an edited rate. #}
{% macro load_unselected_seeds() %}
    {% if execute and flags.WHICH in ('run', 'build') %}
        {% for seed in graph.nodes.values()
            if seed.resource_type == 'seed' and seed.package_name == 'arpent' and seed.unique_id not in selected_resources %}
            {% set relation = api.Relation.create(seed.database, seed.schema, seed.alias, type='table') %}
            create schema if not exists {{ relation.without_identifier() }};
            create or replace table {{ relation }} as
            from read_csv(
                {{ arpent.text_literal(adapter.get_seed_file_path(seed)) }},
                header = true, delim = ',', quote = '"', hive_partitioning = false,
                types = {{ seed.config.column_types }}
            );
        {% endfor %}
    {% endif %}
{% endmacro %}
