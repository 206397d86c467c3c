{#
    Prints the first notes of a build, so that nobody takes the demo for their data or misses a gap.
    Each topic on headings has a count of its own, so that it neither hides the other notes nor is hidden by them.
#}
{% macro log_build_notes(results, most=12) %}
    {% for result in results if result.node.unique_id == 'model.arpent.build_notes' and result.status == 'success' %}
        {% set first_notes %}
            select topic, message, count(*) over ()
            from {{ result.node.relation_name }}
            qualify {{ most }} >= row_number() over (
                partition by if(topic in ('ambiguous_headings', 'renamed_columns', 'ignored_columns'), topic, '')
                order by note_number
            )
            order by note_number
        {% endset %}
        {% set notes = run_query(first_notes) %}
        {% for topic, message, total in notes %}
            {#- `dbt build` gets this warning from a test, which `dbt run` does not run. -#}
            {% if topic == 'incomplete_months' and flags.WHICH == 'run' %}
                {% do exceptions.warn('[WARNING]: Arpent: ' ~ message) %}
            {% elif topic == 'ambiguous_headings' %}
                {{ log_warning(message) }}
            {% else %}
                {{ log('Arpent: ' ~ message, info=true) }}
            {% endif %}
            {% if loop.last and total > loop.length %}
                {{ log('Arpent: ' ~ (total - loop.length) ~ ' more notes are in the build_notes table.', info=true) }}
            {% endif %}
        {% endfor %}
    {% else %}
        {% for result in results if result.node.name == 'found_files' and is_demo() %}
            {{ log('Arpent: ' ~ demo_notice(), info=true) }}
        {% endfor %}
        {% for result in results if result.node.unique_id == 'model.arpent.readable_files' and result.status == 'success' %}
            {% for (message,) in run_query(heading_doubts(result.node.relation_name) ~ ' order by message limit ' ~ most) %}
                {{ log_warning(message) }}
            {% endfor %}
        {% endfor %}
    {% endfor %}
{% endmacro %}


{# Not one of dbt's own, which `--warn-error` would turn into the failure of a build that used to pass. #}
{% macro log_warning(message) %}
    {{ log('[WARNING]: Arpent: ' ~ message, info=true) }}
{% endmacro %}
