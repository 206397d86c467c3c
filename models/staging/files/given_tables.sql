{{ config(materialized='view') }}

-- Each table's rows go in a struct named for its input, and so keep their own columns and types.
select null::varchar as input_name
where false
{% for input in ['sales', 'listings', 'subjects'] if given_table(input) %}
    union all by name
    select '{{ input }}' as input_name, arpent_row as {{ input }} from {{ given_table(input) }} as arpent_row
{% endfor %}
