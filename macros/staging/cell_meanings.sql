{# The cells of a row that `cell_meanings` reads, as one text. Most rows of a large file share theirs with another. #}
{% macro cells_key(readings, prefix='') -%}
    concat({{ prefix }}{{ readings | map('first') | unique | join(', chr(31), ' ~ prefix) }})
{%- endmacro %}


{#
    One row per `cells_key`, whose `meanings` map each `(column, field)` of `readings`, written `column as field`, to a
    value as text. Each distinct cell is read once, as a figure, or else by the phrases of `value_words`.
#}
{% macro cell_meanings(raw, readings) %}
{%- set counts = ['outbuildings', 'levels', 'bathrooms', 'parking_spaces'] %}
    with combinations as (

        select distinct {{ cells_key(readings) }} as cells_key, {{ readings | map('first') | unique | join(', ') }}
        from {{ raw }}

    ),

    cells as (

        select * from (
            select
                cells_key,
                unnest({{ readings | map('join', ' as ') | list }}) as reading,
                unnest([{{ readings | map('first') | join(', ') }}]::varchar[]) as cell
            from combinations
        )
        where cell is not null

    ),

    texts as (

        select
            *,
            split_part(reading, ' ', -1) as field,
            {{ in_figures('left(cell, 200)') }} as text,
            {{ parse_nature('cell') }} as nature
        from (select distinct reading, cell from cells)

    ),

    phrase_values as ({{ phrase_values('texts') }}),

    cell_values as (

        select
            reading,
            cell,
            coalesce(
                case when field in {{ counts + ['rooms', 'floor', 'construction_year'] }} then {{ parse_integer('cell') }} end::varchar,
                case
                    when field = 'rooms' then {{ parse_rooms('text') }}
                    when field = 'floor' then {{ parse_floor('text') }}
                    when field = 'construction_year' then {{ parse_year('text') }}
                    when field in {{ counts }} then {{ parse_count('text') }}
                end::varchar,
                case when field = 'energy_label' then {{ parse_energy_label('text') }} end,
                case reading
                    when 'sale_terms as is_new_build' then case when nature = 'off_plan' then 'true' end
                    else phrase_value
                end,
                case when field = 'sale_terms' and nature not in ('sale', 'off_plan', 'unknown_nature') then nature end
            ) as value
        from texts
        inner join phrase_values using (field, text)

    )

    select cells_key, map(list(reading), list(value)) as meanings
    from cells
    inner join cell_values using (reading, cell)
    where value is not null
    group by cells_key
{% endmacro %}


{# The rows of a side file, with what their `property_type` means in `known_type`. #}
{% macro with_known_type(raw) %}
    select source.*, meanings['property_type as property_type'] as known_type
    from {{ raw }} as source
    left join ({{ cell_meanings(raw, [('property_type', 'property_type')]) }}) on source.property_type = cells_key
{% endmacro %}
