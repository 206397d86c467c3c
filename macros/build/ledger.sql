{#
    The ledger is the record of what Arpent made and where: one row per relation, as it was when last built.
    The guard reads it, and so do the commands and publishing: python/arpent/warehouse/ledger.py has its columns.
#}
{% macro ledger(name='arpent_models') %}
    {{ return(api.Relation.create(warehouse_database(), target.schema ~ '_build', name)) }}
{% endmacro %}


{# As `+database` in dbt_project.yml, which can call no macro. #}
{% macro warehouse_database() %}
    {{ return(target.database ~ ('_db' if target.database | lower in ('main', 'temp', 'system') else '')) }}
{% endmacro %}


{# Fills two temporary tables: `arpent_planned`, with the rows of what the run is to build, and `arpent_recorded`. #}
{% macro read_ledger(planned) %}
    {% call statement(auto_begin=false) %}
        create or replace temp table arpent_planned as {{ ledger_rows(planned) }};
        -- The union gives a ledger of version 0.2 the columns that it lacks.
        create or replace temp table arpent_recorded as
        (from arpent_planned limit 0) {% if load_relation(ledger()) %} union all by name from {{ ledger() }} {% endif %};
        -- A warehouse that was copied or renamed keeps its relations. In 0.2, only marts may be in another with no `file`.
        update arpent_recorded set place = [{{ text_literal(warehouse_database()) }}] || place[2:]
        where place[1] = (select place[1] from arpent_recorded where file is null order by is_mart limit 1)
    {% endcall %}
{% endmacro %}


{# `open_runs` counts the runs that were to build a relation and have not ended: one that is killed never does. #}
{% macro open_ledger(kinds) %}
    {% set opened = '(from arpent_planned where kind in ' ~ kinds ~ ')' %}
    {% call statement(auto_begin=false) %}
        create schema if not exists {{ ledger().without_identifier() }};
        create table if not exists {{ ledger('arpent_failures') }} (node varchar, was_skipped boolean);
        create or replace table {{ ledger() }} as
        select * replace ({{ is_among(opened) }} as is_selected, open_runs + {{ is_among(opened) }}::integer as open_runs)
        from (from arpent_recorded union all by name from {{ opened }} where not {{ is_among('arpent_recorded') }})
    {% endcall %}
{% endmacro %}


{# What was not built stays as it was, and what was never built leaves the ledger. #}
{% macro close_ledger(planned, succeeded) %}
    {% set models = our_nodes() | selectattr('resource_type', 'eq', 'model') | selectattr('relation_name') | list %}
    {% call statement(auto_begin=false) %}
        create or replace table {{ ledger() }} as
        with built as ({{ ledger_rows(planned | selectattr('unique_id', 'in', succeeded)) }})
        select * replace (
            open_runs - is_selected::integer as open_runs,
            is_mart and name in {{ models | map(attribute='name') | list }} as is_mart
        )
        from {{ ledger() }}
        where not {{ is_among('built') }} and (built_at > 'epoch' or open_runs > is_selected::integer)
        union all by name
        select built.* replace (
            timestamp '{{ run_started_at.replace(tzinfo=none) }}' as built_at, existing.fingerprint as fingerprint
        )
        from built inner join {{ existing_relations() }} on {{ address('built.place') }} = existing.address
    {% endcall %}
    {% do drop_former_models() if not models | rejectattr('unique_id', 'in', succeeded) | list %}
{% endmacro %}


{# The rows of those that are ours, as yet unbuilt. #}
{% macro ledger_rows(nodes) %}
    select
        nodes.*, timestamp 'epoch' as built_at, 0 as open_runs, false as is_selected, null::varchar[] as fingerprint,
        {{ is_trial() }} as is_trial,
        {{ text_literal(target.name) }} as target, warehouse.path as warehouse_file, nullif(own.path, warehouse.path) as file
    from (values
        ('', '', '', []::varchar[], false, false, false, []::varchar[], []::varchar[])
        {%- for node in nodes if node.package_name == 'arpent' %},
        (
            '{{ node.name }}', '{{ node.resource_type }}', {{ text_literal(node.relation_name) }},
            {{ list_literal([node.database, node.schema, node.alias]) }}, {{ node.fqn[1] == 'marts' }},
            {{ reads_subjects(node) }}, {{ values_homes(node) }},
            {{ parent_ids([node]) | map('replace', 'model.arpent.', '') | list }},
            {{ list_literal(node.config.check_cols or node.config.column_types or node.columns) }}
        )
        {%- endfor %}
    ) as nodes (name, kind, relation, place, is_mart, reads_subjects, values_homes, parents, declared_columns)
    inner join duckdb_databases() as own on lower(nodes.place[1]) = lower(own.database_name)
    left join duckdb_databases() as warehouse on warehouse.database_name = {{ text_literal(warehouse_database()) }}
{% endmacro %}
