{# SQL cannot swap a folder, so these call functions that python/arpent/plugin.py gives to DuckDB. #}
{% macro check_publish_path() %}
    {% if user_setting('publish_path') %}
        {% set problem = run_query('select arpent_folder_problem(' ~ setting('publish_path') ~ ')')[0][0]
            if run_query("from duckdb_functions() where function_name = 'arpent_publish'")
            else "it needs Arpent's plugin: add `plugins: [{module: arpent.plugin}]` to your profile" %}
        {{ exceptions.raise_compiler_error('publish_path: ' ~ problem) if problem }}
    {% endif %}
{% endmacro %}


{% macro publish() %}
    {% if user_setting('publish_path') %}
        {% set arguments = [setting('publish_path'), text_literal(target.schema), setting('publish_force')] | join(', ') %}
        {% set outcome, message = run_query('select arpent_publish(' ~ arguments ~ ')')[0][0].split(': ', 1) %}
        {% if outcome == 'published' %}
            {{ log('Arpent: ' ~ message, info=true) }}
        {% elif outcome == 'withheld' %}
            {% do exceptions.warn('[WARNING]: Arpent: nothing was published, as ' ~ message) %}
        {% else %}
            select error({{ text_literal('publish_path: ' ~ message) }})
        {% endif %}
    {% endif %}
{% endmacro %}
