{#
    The ledger is the record of what Arpent made and where: one row per relation, as it was when last built.
    The guard reads it, and so do the commands and publishing: python/arpent/warehouse/ledger.py has its columns.
#}
{% macro ledger(name='arpent_models') %}
    {{ return(api.Relation.create(target.database, target.schema ~ '_build', name)) }}
{% endmacro %}


{# `open_runs` counts the runs that were to build a relation and have not ended: one that is killed never does. #}
{% macro open_ledger(planned) %}
    {% call statement(auto_begin=false) %}
        {{ create_planned_rows(planned) }};
        -- That of version 0.2 gains columns, and a warehouse that was copied or renamed keeps its relations.
        create or replace temp table arpent_recorded as
        with recorded as ((from arpent_planned limit 0) {% if load_relation(ledger()) %} union all by name from {{ ledger() }} {% endif %})
        select * replace (case
            when place[1] = (select arg_min(place[1], is_mart) from recorded where file is null)
                then [{{ text_literal(target.database) }}] || place[2:]
            else place
        end as place)
        from recorded
    {% endcall %}
    {% do refuse_to_replace() %}
    {% call statement(auto_begin=false) %}
        create schema if not exists {{ ledger().without_identifier() }};
        create table if not exists {{ ledger('arpent_failures') }} (node varchar, was_skipped boolean);
        create or replace table {{ ledger() }} as
        from arpent_recorded union all by name from arpent_planned where not {{ is_among('arpent_recorded') }};
        update {{ ledger() }} set is_selected = {{ is_among('arpent_planned') }}, open_runs = open_runs + {{ is_among('arpent_planned') }}::integer
    {% endcall %}
{% endmacro %}


{# What was not built stays as it was. What a trial run built, on no rows or a sample, stays open. #}
{% macro close_ledger(planned, succeeded) %}
    {% set built = [] %}
    {% for node in planned if node.unique_id in succeeded or is_loaded_by_hook(node) %} {% do built.append(node) %} {% endfor %}
    {% call statement(auto_begin=false) %}
        {{ create_planned_rows(built) }};
        create or replace table {{ ledger() }} as
        select * replace (open_runs - is_selected::integer as open_runs, is_mart and name in {{ our_nodes() | map(attribute='name') | list }} as is_mart)
        from {{ ledger() }}
        where not {{ is_among('arpent_planned') }} and (built_at > 'epoch' or open_runs > is_selected::integer)
        union all by name
        select arpent_planned.* replace (
            timestamp '{{ run_started_at.replace(tzinfo=none) }}' as built_at,
            {{ 1 if invocation_args_dict.get('empty') or invocation_args_dict.get('sample') else 0 }} as open_runs,
            existing.shape as shape
        )
        from arpent_planned inner join {{ existing_relations() }} on {{ address('place') }} = existing.address
    {% endcall %}
    {% if not our_nodes() | selectattr('resource_type', 'eq', 'model') | selectattr('relation_name') | rejectattr('unique_id', 'in', succeeded) | list %}
        {% do drop_former_models() %}
    {% endif %}
{% endmacro %}


{# The rows of these nodes, as yet unbuilt. Until then, their `shape` is the columns that they declare. #}
{% macro create_planned_rows(nodes) %}
    create or replace temp table arpent_planned as
    select
        nodes.*, timestamp 'epoch' as built_at, 0 as open_runs, false as is_selected, {{ text_literal(target.name) }} as target,
        warehouse.path as warehouse_file, nullif(own.path, warehouse.path) as file
    from (values
        (null::varchar, null::varchar, null::varchar[], false, false, false, null::varchar[], null::varchar[])
        {%- for node in nodes if node.package_name == 'arpent' %},
        (
            '{{ node.name }}', {{ text_literal(node.relation_name) }}, {{ list_literal([node.database, node.schema, node.alias]) }},
            {{ node.fqn[1] == 'marts' }}, {{ 'arpent_subject_inputs' in node.tags or node.name == 'found_files' }},
            {{ values_homes(node) }}, {{ parent_ids([node]) | map('replace', 'model.arpent.', '') | list }},
            {{ list_literal(node.config.check_cols or node.config.column_types) }}
        )
        {%- endfor %}
    ) as nodes (name, relation, place, is_mart, reads_subjects, values_homes, parents, shape)
    inner join duckdb_databases() as own on lower(nodes.place[1]) = lower(own.database_name)
    left join duckdb_databases() as warehouse on warehouse.database_name = {{ text_literal(target.database) }}
{% endmacro %}
