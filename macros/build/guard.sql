{# By default dbt gives a package the user's own `sales` or `communes` in place of its own, without a word. #}
{% macro refuse_shadowed_models() %}
    {% set names = our_nodes() | map(attribute='name') | list %}
    {% if 'sales' not in names %}
        {{ exceptions.raise_compiler_error(
            "Arpent's mart sales cannot be disabled: to change the sales that it values from, replace int_homes__sales"
        ) }}
    {% endif %}
    {% for id in parent_ids(our_nodes()) if id.split('.')[1] != 'arpent' and id.split('.')[2] in names %}
        {{ exceptions.raise_compiler_error(
            'Your ' ~ id ~ " takes the place of Arpent's own: rename it, set the flag "
            ~ "require_ref_searches_node_package_before_root, or disable Arpent's if you mean to replace it"
        ) }}
    {% endfor %}
{% endmacro %}


{# A relation is ours if the ledger of any target has it, or if it is `dbt clone`'s view of one that is. #}
{% macro refuse_to_replace() %}
    {% set ledgers = run_query("select database_name, schema_name from duckdb_tables() where table_name = 'arpent_models'") %}
    {% call statement('foreign', fetch_result=true, auto_begin=false) %}
        with recorded as (
            from arpent_recorded
            {% for row in ledgers %} union all by name from {{ api.Relation.create(row[0], row[1], 'arpent_models') }} {% endfor %}
        )
        select planned.place[2] || '.' || planned.place[3]
        from arpent_planned as planned inner join {{ existing_relations() }} on {{ address('planned.place') }} = existing.address
        where
            not exists (from recorded where {{ is_as_recorded() }})
            and not exists (from recorded where recorded.name = planned.name and {{ address('recorded.place') }} = existing.clone_of)
            -- Version 0.2 recorded neither its seeds nor its snapshot: until they are, their very columns tell them.
            and not (
                planned.kind != 'model' and planned.name not in (select name from arpent_recorded)
                and exists (from duckdb_columns() where table_name = 'arpent_models' and column_name = 'compiled_sql')
                and list_has_all(existing.columns, planned.declared_columns)
                and (len(existing.columns) = len(planned.declared_columns) or 'dbt_scd_id' in existing.columns)
            )
        order by all
    {% endcall %}
    {% set names = load_result('foreign').data | map('first') | list %}
    {% if names %}
        {{ exceptions.raise_compiler_error(
            names | join(', ') ~ (' exists and is' if names | length == 1 else ' exist and are') ~ " not Arpent's to replace: "
            ~ 'rename what is yours, or give Arpent other schemas or aliases (see its docs/package.md)'
        ) }}
    {% endif %}
{% endmacro %}
