{% macro arpent_models() %}
    {% set nodes = graph.nodes.values() | selectattr('package_name', 'eq', 'arpent') %}
    {{ return(nodes | selectattr('resource_type', 'eq', 'model') | list) }}
{% endmacro %}


{# The ids of all that Arpent's models read, but for the tables that the user gives as inputs. #}
{% macro arpent_dependencies() %}
    {% set ids = [] %}
    {% for node in arpent_models() if not node.name.startswith('given_') %}
        {% do ids.extend(node.depends_on.nodes) %}
    {% endfor %}
    {{ return(ids | unique | list) }}
{% endmacro %}


{# `dbt retry` does not say what it will run, so it may be anything. #}
{% macro may_be_built(node) %}
    {{ return(node.unique_id in selected_resources or not selected_resources) }}
{% endmacro %}


{% macro has_succeeded(result) %}
    {{ return(result.status in ('success', 'pass', 'warn', 'no-op')) }}
{% endmacro %}
