{% macro address(place) -%}
    lower(array_to_string({{ place }}, '.'))
{%- endmacro %}


{% macro is_among(rows) -%}
    ({{ address('place') }} in (select {{ address('place') }} from {{ rows }}))
{%- endmacro %}


{# Every table and view. By its `fingerprint` we tell ours from another that was put in its place. #}
{% macro existing_relations() -%}
    (
        select
            {{ address('[database_name, schema_name, table_name]') }} as address,
            if(view_sql is null, 'table', 'view') as type,
            list(column_name) as columns,
            if(type = 'table', columns, ['a view, whose columns follow what it reads']) as fingerprint,
            -- What a view of `select *` reads. DuckDB leaves out the database where it is the view's own.
            string_split(replace(regexp_extract(view_sql, ' AS SELECT [*] FROM (.*);', 1), '"', ''), '.') as origin,
            {{ address('([database_name] || origin)[-3:]') }} as clone_of
        from (
            select database_name, schema_name, table_name, null as view_sql from duckdb_tables()
            union all
            select database_name, schema_name, view_name, sql from duckdb_views()
        )
        left join duckdb_columns() using (database_name, schema_name, table_name)
        group by database_name, address, view_sql
    ) as existing
{%- endmacro %}


{#
    Whether `existing` is what the ledger's row `recorded` says that we made. A run that was killed took no
    fingerprint, so the columns that its node declares stand in for it. Version 0.2 recorded neither.
#}
{% macro is_as_recorded() -%}
    {{ address('recorded.place') }} = existing.address and (
        (recorded.built_at > 'epoch' and list_has_all(existing.fingerprint, coalesce(recorded.fingerprint, [])))
        or (recorded.open_runs > 0 and list_has_all(existing.columns, coalesce(recorded.declared_columns, [])))
    )
{%- endmacro %}


{# After a whole build, the steps that a release has merged or renamed would only take room. #}
{% macro drop_former_models() %}
    {% set names = graph.nodes.values() | map(attribute='name') | list + graph.nodes.values() | map(attribute='alias') | list %}
    {% set is_former = "regexp_matches(name, '^(given|raw|stg|int)_') and name not in " ~ list_literal(names) %}
    {% set former %}
        select place[1], place[2], place[3], existing.type
        from {{ ledger() }} as recorded inner join {{ existing_relations() }} on {{ is_as_recorded() }}
        where {{ is_former }}
    {% endset %}
    {% for database, schema, name, type in run_query(former) %}
        {% do run_query('drop ' ~ type ~ ' ' ~ api.Relation.create(database, schema, name)) %}
    {% endfor %}
    {% do run_query('delete from ' ~ ledger() ~ ' where ' ~ is_former) %}
{% endmacro %}
