{# SQL cannot swap a folder, so these call functions that python/arpent/plugin.py gives to DuckDB. #}
{% macro check_publish_path() %}
    {% if user_setting('publish_path') %}
        {% if not run_query("from duckdb_functions() where function_name = 'arpent_publish'") %}
            {{ exceptions.raise_compiler_error(
                "publish_path needs Arpent's plugin: add `plugins: [{module: arpent.plugin}]` to your profile"
            ) }}
        {% endif %}
        {% set problem = run_query('select arpent_folder_problem(' ~ setting('publish_path') ~ ')')[0][0] %}
        {% if problem %}
            {{ exceptions.raise_compiler_error('publish_path: ' ~ problem) }}
        {% endif %}
    {% endif %}
{% endmacro %}


{% macro publish(results) %}
    {% for result in results if not has_succeeded(result) %}
        {{ return('') }}
    {% endfor %}
    {% if user_setting('publish_path') %}
        {% set call = 'arpent_publish(' ~ setting('publish_path') ~ ', ' ~ text_literal(target.schema) ~ ')' %}
        {% set outcome, message = run_query('select unnest(' ~ call ~ ')')[0] %}
        {% if outcome == 'published' %}
            {{ log('Arpent: ' ~ message, info=true) }}
        {% elif outcome == 'withheld' %}
            {% do exceptions.warn('[WARNING]: Arpent: nothing was published, as ' ~ message) %}
        {% else %}
            select error({{ text_literal('publish_path: ' ~ message) }})
        {% endif %}
    {% endif %}
{% endmacro %}
