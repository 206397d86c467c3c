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


{#
    What stands in the way of publishing, until it succeeds or is deleted: all that failed in a run of our nodes or of
    tests on them, and marts skipped before they were ever built. A unit test, which `graph` lacks, also goes with its
    model's next build. Returns whether this run mended any of it.
#}
{% macro record_failures(results, succeeded, planned) %}
    {% set failures = ledger('arpent_failures') %}
    {% if not load_relation(failures) %} {{ return(false) }} {% endif %}
    {% set failed = results | selectattr('status', 'in', ('error', 'fail')) | map(attribute='node') | list %}
    {% set tested = results | map(attribute='node') | selectattr('resource_type', 'in', ('test', 'unit_test')) | list %}
    {% if planned or 'model.arpent.' in tested | map(attribute='depends_on.nodes') | join %}
        {% call statement(auto_begin=false) %}
            insert into {{ failures }}
            select unnest({{ list_literal(failed | map(attribute='unique_id')) }}), false
            union
            select 'model.arpent.' || name, true from {{ ledger() }} where is_mart and is_selected and built_at = 'epoch'
            except from {{ failures }}
        {% endcall %}
    {% endif %}
    {% call statement('mended', fetch_result=true, auto_begin=false) %}
        delete from {{ failures }}
        where node in {{ list_literal(succeeded) }} or case
            when node like 'unit_test.%' then regexp_replace(node, 'unit_test(\..*?\..*?)\..*', 'model\1') in {{ list_literal(succeeded) }}
            else node not in {{ list_literal(graph.nodes) }}
        end
        returning was_skipped
    {% endcall %}
    {{ return(load_result('mended').data | length > 0) }}
{% endmacro %}
