{# How many comparables are dropped at each end of a sample. #}
{% macro trimmed_count(size) -%}
    floor({{ size }} * {{ setting('comparables_trim_share') }})::bigint
{%- endmacro %}


{# An aggregate: the values in order, without those at each end. #}
{% macro trimmed(column) -%}
    list_slice(list_sort(list({{ column }})), {{ trimmed_count('count(*)') }} + 1, count(*) - {{ trimmed_count('count(*)') }})
{%- endmacro %}


{% macro trimmed_statistics(values) -%}
    {%- for name, share in {'first_quartile': 0.25, 'median': 0.5, 'third_quartile': 0.75}.items() %}
    {%- set position = '(len(' ~ values ~ ') - 1) * ' ~ share %}
    {{ values }}[1 + floor({{ position }})::bigint] * (1 - {{ position }} % 1)
    + {{ values }}[1 + ceil({{ position }})::bigint] * ({{ position }} % 1) as {{ name }},
    {%- endfor %}
    list_avg({{ values }}) as mean
{%- endmacro %}
