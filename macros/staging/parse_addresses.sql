{# A number in a street. From 5000 up, the DGFiP's are fictitious. #}
{% macro parse_street_number(column) -%}
    case
        when strlen({{ column }}) > 4 and regexp_full_match({{ column }}, '[1-4][\pZ.,]\d{3}')
            then regexp_replace({{ column }}, '\D', '')::integer
        when try_cast(replace({{ column }}, ',', '.') as integer) between 1 and 4999
            then replace({{ column }}, ',', '.')::integer
    end
{%- endmacro %}


{# An address of our own layout as one line, whether it came whole or in parts. #}
{% macro whole_address(rows) -%}
    {%- set street = 'coalesce(' ~ rows ~ '.street_name, ' ~ rows ~ '.address)' -%}
    nullif(concat_ws(
        ', ',
        {{ rows }}.address_complement,
        concat(
            -- A street that comes with its number has no need of another.
            case when {{ rows }}.street_type is not null or not regexp_matches({{ street }}, '^\d') then
                regexp_replace({{ rows }}.street_number, '[.,]0+$', '') || concat(' ' || {{ rows }}.street_suffix, ' ')
            end,
            {{ rows }}.street_type || ' '
        ) || {{ street }},
        case when {{ rows }}.street_name is not null then {{ rows }}.address end
    ), '')
{%- endmacro %}


{# Homes with the same key are in the same place, which is so looked for once. #}
{% macro address_key(columns) -%}
    hash(concat({{ columns | join(', chr(31), ') }}))
{%- endmacro %}
