{% macro start_build() %}
    {% if is_building() %}
        {% do refuse_shadowed_models() %}
        {% if builds_our_models() %}
            {% do refuse_to_replace_tables() %}
            {% do check_publish_path() %}
            {% do open_ledger() %}
        {% endif %}
        {{ load_unselected_seeds() }}
    {% endif %}
{% endmacro %}


{% macro end_build(results) %}
    {% if is_building() and builds_our_models() %}
        {% do close_ledger(results) %}
        {% do record_failures(results) %}
        {% do log_build_notes(results) %}
        {{ publish(results) }}
    {% endif %}
{% endmacro %}


{% macro is_building() %}
    {{ return(execute and flags.WHICH in ('run', 'build')) }}
{% endmacro %}


{% macro builds_our_models() %}
    {% for node in arpent_models() if may_be_built(node) %}
        {{ return(true) }}
    {% endfor %}
    {{ return(false) }}
{% endmacro %}
