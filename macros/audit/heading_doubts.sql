{# A warning for each ambiguous heading of `files`, which are rows of `readable_files`. #}
{% macro heading_doubts(files) %}
    select
        format('{}: {} To settle it, set column_names, or --column in arpent build.', {{ some_files() }}, doubt) as message
    from (select source_file, unnest(doubts) as doubt from {{ files }})
    group by doubt
{% endmacro %}


{# Names the files of a group. #}
{% macro some_files() -%}
    if(count(*) = 1, min(source_file), format('{} (and {} more like it)', min(source_file), count(*) - 1))
{%- endmacro %}
