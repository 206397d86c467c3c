{# Whether a comparable is among the floor(n / 10) cheapest or dearest by m² of its sample. #}
{% macro is_trimmed(sample) -%}
    {%- set size = 'count(*) over (partition by ' ~ sample ~ ')' -%}
    {%- set dropped = 'floor(' ~ size ~ ' * ' ~ setting('comparables_trim_share') ~ ')' -%}
    row_number() over (partition by {{ sample }} order by price_per_m2, comparable_id, source)
    not between {{ dropped }} + 1 and {{ size }} - {{ dropped }}
{%- endmacro %}


{% macro trimmed_statistics() -%}
    quantile_cont(price_per_m2, 0.25) filter (where not is_trimmed) as first_quartile,
    quantile_cont(price_per_m2, 0.5) filter (where not is_trimmed) as median,
    quantile_cont(price_per_m2, 0.75) filter (where not is_trimmed) as third_quartile,
    avg(price_per_m2) filter (where not is_trimmed) as mean
{%- endmacro %}
