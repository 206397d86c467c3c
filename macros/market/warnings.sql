{% macro warning_limit(name) -%}
    (select any_value(limits.value) from {{ ref('warning_limits') }} as limits where limits.name = '{{ name }}')
{%- endmacro %}


{#
    A sentence, from a template with `{name}` placeholders and the JSON of their values. The template is cut
    first, so that braces in a value stay as they are. Numbers get a comma between thousands.
#}
{% macro fill_template(template, details) -%}
    array_to_string(list_transform(
        regexp_split_to_array({{ template }}, '[{}]'),
        lambda piece, place: case
            when place % 2 = 1 then piece
            when json_type({{ details }}, piece) in ('BIGINT', 'UBIGINT', 'DOUBLE')
                then regexp_replace(format('{:,.1f}', ({{ details }} ->> piece)::double), '\.0$', '')
            else {{ details }} ->> piece
        end
    ), '')
{%- endmacro %}


{# A cause in the seed `warning_messages`, with the SQL of each value that its sentence names. #}
{% macro warning(cause) -%}
    struct_pack(cause := '{{ cause }}', details := json_object(
        {%- for name, value in kwargs.items() %}'{{ name }}', {{ value }}{{ ', ' if not loop.last }}{% endfor -%}
    ))
{%- endmacro %}
