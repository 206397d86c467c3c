{# By default dbt gives a package the user's own `sales` or `communes` in place of its own, without a word. #}
{% macro refuse_shadowed_models() %}
    {% set names = graph.nodes.values() | selectattr('package_name', 'eq', 'arpent') | map(attribute='name') | list %}
    {% for id in arpent_dependencies() if id.split('.')[1] != 'arpent' and id.split('.')[2] in names %}
        {{ exceptions.raise_compiler_error(
            'Your ' ~ id ~ " takes the place of Arpent's own: rename it, set the flag "
            ~ "require_ref_searches_node_package_before_root, or disable Arpent's if you mean to replace it"
        ) }}
    {% endfor %}
{% endmacro %}


{# Before its first build in a schema, a table that bears a mart's name is the user's, and dbt would replace it. #}
{% macro refuse_to_replace_tables() %}
    {% set existing = [] %}
    {% for node in arpent_models() if adapter.get_relation(node.database, node.schema, node.alias) %}
        {% do existing.append(node) %}
    {% endfor %}
    {% if not existing | selectattr('name', 'in', ('settings', 'build_info')) | list %}
        {% for node in existing if node.fqn[1] == 'marts' %}
            {{ exceptions.raise_compiler_error(
                node.schema ~ '.' ~ node.alias ~ " exists and is not Arpent's to replace: "
                ~ 'rename it, or build the marts in another schema or warehouse'
            ) }}
        {% endfor %}
    {% endif %}
{% endmacro %}
