{#
    DuckDB fills whatever memory it is allowed. So a run that reads its inputs lowers the default of profiles.yml to
    what they need, which takes all of France from 7 GB to 4. Lowering it is safe only while no large query runs: this
    follows `found_files`, which they all wait for. After `readable_files`, which counts the subjects too, it can only rise.
#}
{% macro fit_memory_limit() %}
    {% set default_mb = 5000 %}
    {% set is_default = (target.config_options or {}).get('memory_limit') == '5GB' and not env_var('ARPENT_MEMORY_LIMIT', '') %}
    {% if execute and project_name == 'arpent' and is_default and can_keep() %}
        {% set need %}
            select ceil(
                greatest(1900, 700 * {{ target.threads }} + 250 * current_setting('threads'))
                -- Those are enough for 20 million rows of DVF, in which a sale takes four rows.
                * greatest(1, sum(rows_read * case
                    when input_name = 'subjects' then 20 when layout in ('geo_dvf', 'dgfip') then 1 else 4
                end) / 2e7)
            )
            from {{ this }}
        {% endset %}
        set memory_limit = '{{ [run_query(need)[0][0] | int, default_mb] | min }}MB'
    {% endif %}
{% endmacro %}
