{#
    The rows of a source's files as text: `file_id`, `row_number`, `is_malformed`, `page`, then the columns of
    their layout. They come straight from the Parquet copies, as a national release is too large to
    store once more. `layouts` chooses among those of the source, which must then have the same columns.
    A repeated header starts a new `page`. Rows of totals and of units are not here, but in `set_aside_rows`.
#}
{% macro raw_rows(input, layouts=none) %}
    {%- do source('arpent', input) -%}
    {%- set files = found_copies() -%}
    {%- set copies = copy_paths(files, input, layouts) if execute and load_relation(ref('found_files')) else {} -%}
    /* copies */ (
        select {{ copies.keys() | list }}[file_index::integer + 1] as file_id, file_row_number + 1 as row_number, *
        from read_parquet({{ list_literal(copies.values()) }}, hive_partitioning = false)
        {%- set aside = 'select (file_id, row_number) from ' ~ set_aside_rows() ~ ' where file_id in ' ~ copies.keys() | list %}
        {%- if copies and run_query(aside ~ ' limit 1') %}
        where (file_id, row_number) not in ({{ aside }})
        {%- endif %}
    ) /* copies */
{%- endmacro %}


{# What a model does to the rows of `raw_rows`, whichever files they come from. #}
{% macro without_copies(code) %}
    {{ return(code.split('/* copies */')[::2]) }}
{% endmacro %}


{# The rows of totals and of units of every input, with their `row_number` and `reason`. #}
{% macro set_aside_rows() %}
    (select file_id, input_name, source_file, unnest(set_aside_rows, recursive := true) from {{ found_copies() }})
{%- endmacro %}


{# One row per copy. What was read with the subjects is the later: the demo's subjects give way to the user's. #}
{% macro found_copies() %}
    {#- `render` gives the name alone, which `--empty` would turn into a query of no row. -#}
    {%- set evidence, subjects = ref('found_files').render(), ref('found_subject_files').render() -%}
    (
        select * from {{ evidence }}
        where input_name not in (select input_name from {{ subjects }} where source_file is not null)
        union all by name
        select * from {{ subjects }}
    )
{%- endmacro %}


{#
    Each copy's path by `file_id`, as a glob that matches it alone. It is beside its warehouse, which may
    have been moved, or be another than the target's under `--defer`.
#}
{% macro copy_paths(files, input, layouts) %}
    {% set candidates %}
        select distinct
            file_id,
            regexp_replace(concat(regexp_extract(databases.path, '.*[/\\]'), copy_path), '[*?\[]', '[\0]', 'g')
        from {{ files }} cross join duckdb_databases() as databases
        where input_name = '{{ input }}' {% if layouts %} and layout in {{ layouts }} {% endif %}
        order by file_id, databases.path is null
    {% endset %}
    {% set paths = {} %}
    {% set rows = run_query(candidates) %}
    {% for file_id, path in rows if file_id not in paths and run_query('from glob(' ~ text_literal(path) ~ ')') %}
        {% do paths.update({file_id: path}) %}
    {% endfor %}
    {% for file_id, path in rows if file_id not in paths %}
        {{ exceptions.raise_compiler_error(
            'The copies of the inputs are gone from .arpent/inputs, beside the warehouse: run +' ~ model.name
        ) }}
    {% endfor %}
    {{ return(paths) }}
{% endmacro %}
