{# By default dbt gives a package the user's own `sales` or `communes` in place of its own, without a word. #}
{% macro refuse_shadowed_models() %}
    {% set ours = graph.nodes.values() | selectattr('package_name', 'eq', 'arpent') | list %}
    {% set names = ours | map(attribute='name') | list %}
    {% for node in ours if node.resource_type == 'model' %}
        {% for parent in node.depends_on.nodes if parent.split('.')[1] != 'arpent' and parent.split('.')[2] in names %}
            {{ exceptions.raise_compiler_error(
                'Your ' ~ parent ~ " takes the place of Arpent's own: rename it, set the flag "
                ~ "require_ref_searches_node_package_before_root, or disable Arpent's if you mean to replace it"
            ) }}
        {% endfor %}
    {% endfor %}
{% endmacro %}
