{# Both leave alone a run that selects nothing of ours. #}
{% macro start_build() %}
    {% set planned = planned_nodes() %}
    {% if planned %}
        {% do refuse_shadowed_models() %}
        {% do check_publish_path() %}
        {% do open_ledger(planned) %}
        {% do load_unselected_seeds(planned) %}
    {% endif %}
{% endmacro %}


{% macro end_build(results) %}
    {% set planned = planned_nodes() %}
    {% set succeeded = results | selectattr('status', 'in', ('success', 'pass', 'warn', 'no-op')) | list if execute %}
    {% set ids = succeeded | map(attribute='node.unique_id') | list %}
    {% set has_mended = execute and record_failures(results, ids, planned) %}
    {% if planned %}
        {% do close_ledger(planned, ids) %}
        {% do log_build_notes(results) %}
    {% endif %}
    {{ publish() if is_building() and (planned or has_mended) and ids | length == results | length }}
{% endmacro %}


{% macro is_building() %}
    {{ return(execute and flags.WHICH in ('run', 'build')) }}
{% endmacro %}
