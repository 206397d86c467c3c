{# By default dbt gives a package the user's own `sales` or `communes` in place of its own, without a word. #}
{% macro refuse_shadowed_models() %}
    {% set names = our_nodes() | map(attribute='name') | list %}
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
            -- Version 0.2 recorded neither its seeds nor its snapshot: where it built, their columns tell them.
            and not (
                len(planned.shape) > 0 and list_has_all(existing.columns, planned.shape)
                and exists (from duckdb_columns() where table_name = 'arpent_models' and column_name = 'compiled_sql')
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
