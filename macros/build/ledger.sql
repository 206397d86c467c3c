{#
    The ledger has a row for each model: where it is, what it reads, when it was built and from what SQL.
    With it, python/arpent/warehouse.py tells a whole warehouse from one that is half new, and
    `arpent value` runs the build's own SQL without starting dbt.
#}
{% macro ledger(table='arpent_models') %}
    {{ return(api.Relation.create(target.database, target.schema ~ '_build', table)) }}
{% endmacro %}


{# `open_runs` counts the runs that were to build a model and have not ended: one that is killed never does. #}
{% macro open_ledger() %}
    {% set models = [] %}
    {% for node in arpent_models() if node.relation_name %}
        {% set parents = [] %}
        {% for parent in node.depends_on.nodes if parent.startswith('model.arpent.') %}
            {% set is_ephemeral = not graph.nodes[parent].relation_name %}
            {% do parents.extend(graph.nodes[parent].depends_on.nodes if is_ephemeral else [parent]) %}
        {% endfor %}
        {% do models.append({
            'name': node.name,
            'relation': node.relation_name,
            'place': [node.database, node.schema, node.alias],
            'is_mart': node.fqn[1] == 'marts',
            'reads_subjects': 'arpent_subject_inputs' in node.tags,
            'parents': parents | map('replace', 'model.arpent.', '') | list,
            'is_selected': may_be_built(node),
        }) %}
    {% endfor %}
    {% set sql %}
        create schema if not exists {{ ledger().without_identifier() }};
        create table if not exists {{ ledger() }} (
            relation varchar, built_at timestamp, compiled_sql varchar, open_runs integer
        );
        create table if not exists {{ ledger('arpent_failures') }} (node varchar, was_skipped boolean);
        create or replace table {{ ledger() }} as
        select
            models.*,
            coalesce(earlier.built_at, timestamp 'epoch') as built_at,
            earlier.compiled_sql,
            coalesce(earlier.open_runs, 0) + models.is_selected::integer as open_runs
        from (select unnest(from_json(?, json_structure(?)), max_depth := 2)) as models
        left join {{ ledger() }} as earlier on models.relation = earlier.relation
    {% endset %}
    {% do adapter.add_query(sql, auto_begin=false, bindings=[tojson(models), tojson(models)]) %}
{% endmacro %}


{# A model that was not built is as it was. Those of a trial run on no rows or a sample stay open. #}
{% macro close_ledger(results) %}
    {% set built = {} %}
    {% for result in results if result.node.unique_id.startswith('model.arpent.') and has_succeeded(result) %}
        {% do built.update({result.node.name: result.node.compiled_code if result.node.language == 'sql' else none}) %}
    {% endfor %}
    {% set sql %}
        update {{ ledger() }} set open_runs = open_runs - 1 where is_selected;
        update {{ ledger() }} as models
        set built_at = timestamp '{{ run_started_at.replace(tzinfo=none) }}', compiled_sql = built.sql, open_runs = 0
        from (select unnest(?::varchar[]) as name, unnest(?::varchar[]) as sql) as built
        where models.name = built.name
    {% endset %}
    {% if not is_trial() %}
        {% do adapter.add_query(sql, auto_begin=false, bindings=[built.keys() | list, built.values() | list]) %}
    {% endif %}
{% endmacro %}


{% macro is_trial() %}
    {{ return(invocation_args_dict.get('empty') or invocation_args_dict.get('sample')) }}
{% endmacro %}
