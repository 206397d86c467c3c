{# A table that is built again only if its stamp has changed: see stamps.sql. A Python model must ask for it itself. #}
{% materialization kept_table, adapter='duckdb', supported_languages=['sql', 'python'] %}
    {% set stamp = model_stamp(compiled_code) %}
    {% if stamp and stamp in standing_stamps() and stamp != invocation_id %}
        {% do store_raw_result('main', message='KEPT', code='KEPT', rows_affected=0) %}
    {% elif model.language == 'python' %}
        {# Python writes outside the transaction, hence the draft. dbt runs it from no macro but this one. #}
        {% set draft = make_intermediate_relation(this) %}
        {% do run_query('drop table if exists ' ~ draft) %}
        {% do start_table() %}
        {% call statement('main', language='python') %}{{ create_table_as(false, draft, compiled_code, 'python') }}{% endcall %}
        {% call statement('swap') %} {{ drop_table() }} alter table {{ draft }} rename to {{ adapter.quote(this.identifier) }} {% endcall %}
        {% do finish_table([stamp] if stamp) %}
    {% else %}
        {% do start_table() %}
        {% call statement('main') %} {{ replace_table() }} {% endcall %}
        {% do finish_table([stamp] if stamp) %}
    {% endif %}
    {% do remember_stamp(stamp) %}
    {{ return({'relations': [this.incorporate(type='table')]}) }}
{% endmaterialization %}


{# The same file by file, for a model whose rows each depend on one file of `raw_rows` alone. #}
{% materialization kept_by_file, adapter='duckdb' %}
    {% set parents = parent_ids([model]) | reject('eq', 'model.arpent.found_files') | list %}
    {% set typing = model_stamp(without_copies(compiled_code), parents) %}
    {% set files %}
        select file_id, md5(concat_ws(' ', '{{ typing }}', library_digest, file_id, copy_path))
        from {{ ref('found_files').render() }}
        where {{ is_evidence_file() }} and contains({{ text_literal(compiled_code) }}, parse_filename(copy_path))
        order by file_id
    {% endset %}
    {% set stamps = dict(run_query(files) | map('list')) if typing != invocation_id else {} %}
    {% set standing, kept = standing_stamps(), [] %}
    {% for file_id, stamp in stamps.items() if stamp in standing %} {% do kept.append(file_id) %} {% endfor %}
    {% set update %}
        delete from {{ this }} where file_id not in {{ kept }};
        {% if kept | length < stamps | length %}
            insert into {{ this }} select * from ({{ compiled_code }}) where file_id not in {{ kept }};
        {% endif %}
    {% endset %}
    {% do start_table() %}
    {% call statement('main') %} {{ update if kept else replace_table() }} {% endcall %}
    {% do finish_table(stamps.values() | list) %}
    {% do remember_stamp(local_md5(typing ~ stamps)) %}
    {{ return({'relations': [this.incorporate(type='table')]}) }}
{% endmaterialization %}


{# In one transaction. dbt's own way, by a draft, two renames and a drop, makes a town's build 7% longer. #}
{% macro replace_table() %}
    {{ drop_table() }} {{ create_table_as(false, this, compiled_code) }}
{% endmacro %}


{% macro drop_table() %}
    {% set existing = load_cached_relation(this) %}
    {% if existing %} drop {{ existing.type }} if exists {{ existing }} cascade; {% endif %}
{% endmacro %}


{% macro start_table() %}
    {{ run_hooks(pre_hooks, inside_transaction=false) }}
    {{ run_hooks(pre_hooks) }}
{% endmacro %}


{% macro finish_table(stamps) %}
    {% set table = this.incorporate(type='table') %}
    {% do run_query(write_stamps(stamps)) if stamps %}
    {% do create_indexes(table) if config.get('indexes') %}
    {{ run_hooks(post_hooks) }}
    {% do persist_docs(table, model, for_relation=not stamps) %}
    {% do adapter.commit() %}
    {{ run_hooks(post_hooks, inside_transaction=false) }}
{% endmacro %}
