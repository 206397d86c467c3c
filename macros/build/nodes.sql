{% macro our_nodes() %}
    {{ return(graph.nodes.values() | selectattr('package_name', 'eq', 'arpent') | list) }}
{% endmacro %}


{# What this run writes for us: our selected nodes, and the seeds that they read, which may be the user's. #}
{% macro planned_nodes() %}
    {% if not is_command('run', 'build', 'seed', 'snapshot') %} {{ return([]) }} {% endif %}
    {% set selected = our_nodes() | selectattr('unique_id', 'in', selected_ids()) | list %}
    {% set seeds = graph.nodes.values() | selectattr('resource_type', 'eq', 'seed') %}
    {% set written = selected | rejectattr('resource_type', 'eq', 'test') | selectattr('relation_name') | list %}
    {% set read = seeds | selectattr('unique_id', 'in', parent_ids(written)) | list %}
    {{ return((written + read) | unique(attribute='unique_id') | list) }}
{% endmacro %}


{# `dbt retry` does not say what it runs, but the results that it starts from do. #}
{% macro selected_ids() %}
    {% if not is_retry() %} {{ return(selected_resources) }} {% endif %}
    {% for (text,) in run_query('select content from read_text(' ~ text_literal(target_folder() ~ '/run_results.json') ~ ')') %}
        {{ return(fromjson(text).results | rejectattr('status', 'eq', 'success') | map(attribute='unique_id') | list) }}
    {% endfor %}
    {{ return(graph.nodes | list) }}
{% endmacro %}


{# What these nodes read, through ephemeral models, and but for the tables that the user gives as inputs. #}
{% macro parent_ids(nodes) %}
    {% set ids = [] %}
    {% for node in nodes if node.name != 'given_tables' %}
        {% for id in node.depends_on.nodes if id in graph.nodes %}
            {% do ids.extend([id] + ([] if graph.nodes[id].relation_name else parent_ids([graph.nodes[id]]))) %}
        {% endfor %}
    {% endfor %}
    {{ return(ids) }}
{% endmacro %}


{# Whether the node is built at every run that reads inputs, though the sales may be the same. #}
{% macro reads_subjects(node) %}
    {{ return('arpent_subject_inputs' in node.tags or node.name == 'found_files') }}
{% endmacro %}
