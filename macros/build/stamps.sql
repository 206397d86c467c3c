{#
    A stamp is a digest of all that a relation is made from: its code, with the settings in it, and the stamps of what
    it reads. A table bears its stamp in its comment, so the two are written, and dropped, together.
    `reads` stands in for the model's parents. A model that is always built has no stamp.
#}
{% macro model_stamp(code, reads=none) %}
    {% set node = graph.nodes[model.unique_id] %}
    {% if reads_subjects(node) %} {{ return(none) }} {% endif %}
    {% set user_hooks = (pre_hooks + post_hooks) | rejectattr('sql', 'eq', '{{ arpent.save_as_table_macro() }}') | list %}
    {% if user_hooks or values_homes(node) or not can_keep() %} {{ return(invocation_id) }} {% endif %}
    {# `found_files` has the digest of the Python library. #}
    {% set parents = parent_ids([node]) + (['model.arpent.found_files'] if model.language == 'python' else []) %}
    {{ return(stamp_of_all([code, model.config, model.description], parents if reads is none else reads)) }}
{% endmacro %}


{# Only a run that reads the inputs knows whether they, or the library, have changed. #}
{% macro can_keep() %}
    {{ return('model.arpent.found_files' in selected_resources and not (is_trial() or invocation_args_dict.get('defer'))) }}
{% endmacro %}


{% macro stamp_of_all(facts, ids) %}
    {% set stamps = [] %}
    {% for id in ids | unique | sort %} {% do stamps.append(stamp_of(graph.nodes[id])) %} {% endfor %}
    {# A copy of an input is named for its content, and may move with its warehouse. #}
    {{ return(local_md5(modules.re.sub("'[^']*/[.]arpent/inputs/", "'", (facts + stamps) | string))) }}
{% endmacro %}


{# The nodes of `graph` are shared by the whole run, and so carry a stamp from a model to its readers. #}
{% macro remember_stamp(stamp, node=none) %}
    {% do (node or graph.nodes[model.unique_id]).update({invocation_id: stamp}) %}
{% endmacro %}


{#
    What got no stamp in this run goes by its rows: a seed, the list of the files, or a model of the user's.
    An ephemeral model has none to go by, and so is new at every run.
#}
{% macro stamp_of(node) %}
    {% if not node.relation_name %} {{ return(invocation_id) }} {% endif %}
    {% if not node.get(invocation_id) %}
        {% set is_our_view = node.package_name == 'arpent' and node.config.materialized == 'view' and not reads_subjects(node) %}
        {% do remember_stamp(
            stamp_of_all([catalogue_entry(node, 'duckdb_views()', 'view_name', 'sql')], parent_ids([node]))
            if is_our_view else digest_of_rows(node), node
        ) %}
    {% endif %}
    {{ return(node[invocation_id]) }}
{% endmacro %}


{#
    Of a model that reads subjects too, only the rows of the other files count, or new subjects would refit everything.
    Where it has no `file_id`, the outer one lets every row through.
#}
{% macro digest_of_rows(node) %}
    {% set digest %}
        select version() || (
            select concat_ws(' ', count(*), sum(hash(stamped)), any_value(typeof(stamped))) from {{ node.relation_name }} as stamped
            {% if reads_subjects(node) %} where {{ is_evidence_file() }} {% endif %}
        )
        from (select 1 as file_id)
    {% endset %}
    {{ return(run_query(digest)[0][0]) }}
{% endmacro %}


{# Neither a file of subjects nor a copy of no file: python/arpent/inputs/loading.py numbers them. #}
{% macro is_evidence_file() -%}
    file_id between 1 and 999999
{%- endmacro %}


{# The comment of the table that this model is to replace, unless the run is to keep nothing. #}
{% macro standing_stamps() %}
    {% set existing = load_cached_relation(this) %}
    {% if not (existing and existing.is_table and can_keep()) or should_full_refresh() %} {{ return('') }} {% endif %}
    {{ return(catalogue_entry(model, 'duckdb_tables()', 'table_name', 'comment') or '') }}
{% endmacro %}


{% macro write_stamps(stamps) -%}
    comment on table {{ this }} is {{ text_literal((model.description | trim ~ ' Built from ' ~ stamps | join(' ')) | trim) }}
{%- endmacro %}


{% macro catalogue_entry(node, catalogue, name_column, column) %}
    {% set entry %}
        select max({{ column }}) from {{ catalogue }}
        where {{ address('[database_name, schema_name, ' ~ name_column ~ ']') }}
            = {{ address(list_literal([node.database, node.schema, node.alias])) }}
    {% endset %}
    {{ return(run_query(entry)[0][0]) }}
{% endmacro %}
