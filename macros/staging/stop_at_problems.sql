{# These two post-hooks fail a Python model with one sentence, where Python would print a traceback. #}
{% macro stop_at_problems() %}
    select error(string_agg(problem, chr(10) order by file_id)) from {{ this }} having count(problem) > 0
{% endmacro %}


{% macro refuse_another_version() %}
    {% if is_command('run', 'build') %}
        select error(format(
            'the dbt package is Arpent {} and the Python library {}: install the same revision with pip and dbt deps',
            {{ text_literal(package_version()) }}, version
        ))
        from {{ this }}
        where version != {{ text_literal(package_version()) }}
    {% endif %}
{% endmacro %}


{% macro package_version() %}
    {{ return(adapter.config.load_dependencies()['arpent'].version) }}
{% endmacro %}
