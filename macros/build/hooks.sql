{# Both leave alone a run that selects nothing of ours. #}
{% macro start_build() %}
    {% set planned = planned_nodes() %}
    {% if planned %}
        {% do refuse_shadowed_models() %}
        {% do check_publish_path() %}
        {% do read_ledger(planned) %}
        {% do refuse_to_replace() %}
        {#- Seeds first: one that cannot be read ends the run here, and must leave no model in doubt. -#}
        {% do open_ledger(['seed']) %}
        {% do load_unselected_seeds(planned) %}
        {% do open_ledger(['seed', 'model', 'snapshot']) %}
    {% endif %}
{% endmacro %}


{% macro end_build(results) %}
    {% if not is_command('run', 'build', 'seed', 'snapshot', 'test') %} {{ return('') }} {% endif %}
    {% set planned = planned_nodes() %}
    {% set good = results | selectattr('status', 'in', ('success', 'pass', 'warn', 'no-op')) | list %}
    {% set succeeded = (good | map(attribute='node') | list + seeds_to_load(planned)) | map(attribute='unique_id') | list %}
    {% set has_mended = record_failures(results, succeeded, planned) %}
    {% if planned %}
        {% do close_ledger(planned, succeeded) %}
        {% do log_build_notes(results) %}
    {% endif %}
    {#- A retry ends the run that failed, even if what is left of it is the user's own. -#}
    {% if is_command('run', 'build') and good | length == results | length and (planned or (has_mended and is_retry())) %}
        {{ publish() }}
    {% endif %}
{% endmacro %}


{# Parsing, `dbt compile` and `dbt docs` render the hooks too. #}
{% macro is_command() %}
    {{ return(execute and flags.WHICH in varargs) }}
{% endmacro %}


{% macro is_retry() %}
    {{ return(not selected_resources) }}
{% endmacro %}


{# A run on no rows, or on a sample. #}
{% macro is_trial() %}
    {{ return(true if invocation_args_dict.get('empty') or invocation_args_dict.get('sample') else false) }}
{% endmacro %}
