{# Prints the first notes of a build, so that nobody takes the demo for their data or misses a gap. #}
{% macro log_build_notes(results, most=12) %}
    {% for result in results if result.node.unique_id == 'model.arpent.build_notes' and result.status == 'success' %}
        {% set notes = run_query(
            'select message, count(*) over () from ' ~ result.node.relation_name ~ ' order by note_number limit ' ~ most
        ) %}
        {% for message, total in notes %}
            {{ log('Arpent: ' ~ message, info=true) }}
            {% if loop.last and total > most %}
                {{ log('Arpent: ' ~ (total - most) ~ ' more notes are in the build_notes table.', info=true) }}
            {% endif %}
        {% endfor %}
    {% endfor %}
{% endmacro %}
