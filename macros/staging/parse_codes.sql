{# A postcode or commune code, with the zero that a spreadsheet drops and without the `.0` of pandas. #}
{% macro parse_code(column) -%}
    case
        when regexp_full_match({{ column }}, '(\d{5}|2[AB]\d{3})') then {{ column }}
        when regexp_full_match({{ column }}, '\d{4,5}[.,]0+') then lpad(regexp_extract({{ column }}, '\d+'), 5, '0')
        when regexp_full_match({{ column }}, '(''|=")?(\d\d?|2[ABab])[\pZ.,]?\d{3}([.,]0{1,2})?"?')
            then lpad(regexp_replace(upper({{ column }}), '[.,]0{1,2}$|[^\dAB]', '', 'g'), 5, '0')
    end
{%- endmacro %}


{# A code without its leading zeros, or the decimal that it may have gained. #}
{% macro bare_code(column) -%}
    regexp_replace(upper({{ column }}), '^0+|[.,]0+$', '', 'g')
{%- endmacro %}


{# A code of `width` characters, which may have lost its leading zeros or gained a decimal. #}
{% macro padded(column, width) -%}
    lpad({{ bare_code(column) }}, {{ width }}, '0')
{%- endmacro %}


{% macro parse_urban_unit(column) -%}
    {{ padded(column, 5) }}
{%- endmacro %}


{% macro parse_department(column) -%}
    regexp_replace({{ bare_code(column) }}, '^(\d)$', '0\1')
{%- endmacro %}
