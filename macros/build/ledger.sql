{#
    The ledger has a row for each model: where it is, what it reads, when it was built and from what SQL.
    With it, python/arpent/warehouse.py tells a whole warehouse from one that is half new, and
    `arpent value` runs the build's own SQL without starting dbt.
#}
{% macro ledger() %}
    {{ return(api.Relation.create(target.database, target.schema ~ '_build', 'arpent_models')) }}
{% endmacro %}


{# `open_runs` counts the runs that were to build a model and have not ended: one that is killed never does. #}
{% macro open_ledger() %}
    {% set models = [] %}
    {% for node in graph.nodes.values() if node.unique_id.startswith('model.arpent.') and node.relation_name %}
        {% set parents = [] %}
        {% for parent in node.depends_on.nodes if parent.startswith('model.arpent.') %}
            {% set is_ephemeral = not graph.nodes[parent].relation_name %}
            {% do parents.extend(graph.nodes[parent].depends_on.nodes if is_ephemeral else [parent]) %}
        {% endfor %}
        {% do models.append({
            'name': node.name,
            'relation': node.relation_name,
            'is_mart': node.fqn[1] == 'marts',
            'reads_subjects': 'arpent_subject_inputs' in node.tags,
            'parents': parents | map('replace', 'model.arpent.', '') | list,
            'is_selected': node.unique_id in selected_resources,
        }) %}
    {% endfor %}
    {% set sql %}
        create schema if not exists {{ ledger().without_identifier() }};
        create table if not exists {{ ledger() }} (
            relation varchar, built_at timestamp, compiled_sql varchar, open_runs integer
        );
        create or replace table {{ ledger() }} as
        select
            models.* exclude (is_selected),
            coalesce(earlier.built_at, timestamp 'epoch') as built_at,
            earlier.compiled_sql,
            coalesce(earlier.open_runs, 0) + models.is_selected::integer as open_runs
        from (select unnest(from_json(?, json_structure(?)), max_depth := 2)) as models
        left join {{ ledger() }} as earlier on models.relation = earlier.relation
    {% endset %}
    {% do adapter.add_query(sql, auto_begin=false, bindings=[tojson(models), tojson(models)]) %}
{% endmacro %}


{# A model that failed or was skipped is as it was. Those of a trial run on no rows or a sample stay open. #}
{% macro close_ledger(results) %}
    {% set outcomes = [] %}
    {% for result in results if result.node.unique_id.startswith('model.arpent.') and not is_trial() %}
        {% do outcomes.append({
            'name': result.node.name,
            'is_built': result.status == 'success',
            'sql': result.node.compiled_code if result.node.language == 'sql' else none,
        }) %}
    {% endfor %}
    {% set sql %}
        update {{ ledger() }} as models
        set
            built_at = if(outcomes.is_built, timestamp '{{ run_started_at.replace(tzinfo=none) }}', models.built_at),
            compiled_sql = if(outcomes.is_built, outcomes.sql, models.compiled_sql),
            open_runs = if(outcomes.is_built, 0, models.open_runs - 1)
        from (
            select unnest(from_json(?, '[{"name": "varchar", "is_built": "boolean", "sql": "varchar"}]'), max_depth := 2)
        ) as outcomes
        where models.name = outcomes.name
    {% endset %}
    {% do adapter.add_query(sql, auto_begin=false, bindings=[tojson(outcomes)]) %}
{% endmacro %}


{% macro is_trial() %}
    {{ return(invocation_args_dict.get('empty') or invocation_args_dict.get('sample')) }}
{% endmacro %}
