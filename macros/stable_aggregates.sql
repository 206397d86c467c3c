{#
    The last digit of a sum of floats depends on the order of its terms, and so on the number of
    threads. These fix the order, so that two builds of one input give the same marts.
#}
{% macro stable_sum(term) -%}
    sum({{ term }} order by {{ term }})
{%- endmacro %}


{% macro stable_avg(term) -%}
    avg({{ term }} order by {{ term }})
{%- endmacro %}


{# For millions of rows, which would be slow to sort: whole numbers add up exactly. #}
{% macro exact_mean(term) -%}
    (avg(round({{ term }} * 1e9)::bigint) / 1e9)
{%- endmacro %}


{% macro exact_sum(term) -%}
    (sum((({{ term }}) * 1e12)::hugeint) / 1e12)
{%- endmacro %}
