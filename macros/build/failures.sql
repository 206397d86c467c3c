{#
    What stands in the way of publishing, until it succeeds or is deleted: the nodes that failed in a run of ours, or
    of tests on our models or on their inputs, and marts skipped before they were ever built. A unit test, which
    `graph` lacks, also goes with its model's next build. Returns whether this run mended any of it.
#}
{% macro record_failures(results, succeeded, planned) %}
    {% set failures = ledger('arpent_failures') %}
    {% if not load_relation(failures) %} {{ return(false) }} {% endif %}
    {% set watched = our_nodes() | map(attribute='unique_id') | list + graph.nodes['model.arpent.given_tables'].depends_on.nodes %}
    {% set tests = results | map(attribute='node') | selectattr('resource_type', 'in', ('test', 'unit_test')) %}
    {% set failed = results | selectattr('status', 'in', ('error', 'fail')) | map(attribute='node.unique_id') %}
    {% call statement('mended', fetch_result=true, auto_begin=false) %}
        {% if planned or tests | map(attribute='depends_on.nodes') | sum(start=[]) | select('in', watched) | list %}
            insert into {{ failures }}
            select unnest({{ list_literal(failed) }}), false
            union
            select 'model.arpent.' || name, true from {{ ledger() }} where is_mart and is_selected and built_at = 'epoch'
            except from {{ failures }};
        {% endif %}
        delete from {{ failures }}
        where node in {{ list_literal(succeeded) }} or case split_part(node, '.', 1)
            -- dbt does not tell when a hook succeeds.
            when 'operation' then true
            when 'unit_test' then regexp_replace(node, 'unit_test(\..*?\..*?)\..*', 'model\1') in {{ list_literal(succeeded) }}
            else node not in {{ list_literal(graph.nodes) }}
        end
        returning node
    {% endcall %}
    {{ return(load_result('mended').data | length > 0) }}
{% endmacro %}
