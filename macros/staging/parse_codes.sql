{# A postcode or commune code, with the zero that a spreadsheet drops and without the `.0` of pandas. #}
{% macro parse_code(column) -%}
    case
        when regexp_full_match({{ column }}, '(\d{5}|2[AB]\d{3})') then {{ column }}
        when regexp_full_match({{ column }}, '\d{4,5}[.,]0+') then lpad(regexp_extract({{ column }}, '\d+'), 5, '0')
        when regexp_full_match({{ column }}, '(''|=")?(\d\d?|2[ABab])[\pZ.,]?\d{3}([.,]0{1,2})?"?')
            then lpad(regexp_replace(upper({{ column }}), '[.,]0{1,2}$|[^\dAB]', '', 'g'), 5, '0')
        -- An exponent is read only if it has kept every digit.
        when regexp_full_match({{ column }}, '(?i)\d[.,](\d{4}0*e\+?0?4|\d{3}0*e\+?0?3)')
            then lpad(replace({{ column }}, ',', '.')::double::integer::varchar, 5, '0')
    end
{%- endmacro %}


{# A commune's number in its département, as the DGFiP gives it. Null for a whole code. #}
{% macro parse_commune_number(column) -%}
    case when regexp_full_match({{ column }}, '\d{1,3}([.,]0+)?') then {{ padded(column, 3) }} end
{%- endmacro %}


{# Overseas, the number may come without its first digit, which is the département's last. #}
{% macro commune_code_in(number, department) -%}
    case
        when {{ department }} like '97%' and {{ number }} like '0%'
            then left({{ department }}, 3) || right({{ number }}, 2)
        else left({{ department }}, 2) || {{ number }}
    end
{%- endmacro %}


{# A commune's code: whole, or made of its number and its département, or else the start of a parcel's id. #}
{% macro parse_commune(code, department, parcel) -%}
    coalesce(
        {{ parse_code(code) }},
        nullif(regexp_extract(
            {{ commune_code_in(parse_commune_number(code), parse_department(department)) }}, '^\d[\dAB]\d{3}$'
        ), ''),
        case when {{ is_whole_parcel(parcel) }} then upper(left({{ parcel }}, 5)) end
    )
{%- endmacro %}


{# The commune's name, which may be in the column of its code. #}
{% macro commune_name_of(code, name) -%}
    coalesce({{ name }}, case when regexp_matches({{ code }}, '\pL{2}') then {{ code }} end)
{%- endmacro %}


{# The code, unless it was taken for the commune's number or name. #}
{% macro unused_commune_code(code) -%}
    case when commune_number is null and commune_name is distinct from {{ code }} then {{ code }} end
{%- endmacro %}


{# An id, unless a spreadsheet has rounded it to an exponent, which many ids then share. #}
{% macro parse_id(column) -%}
    case when not regexp_matches({{ column }}, '^\d(?:[.,]\d+[Ee]\+?|[Ee]\+)\d+$') then {{ column }} end
{%- endmacro %}


{# The commune, a prefix, a section and a number, as in 41158000AB0012. #}
{% macro is_whole_parcel(column) -%}
    regexp_full_match({{ column }}, '\d[\dABab]\d{6}[\dA-Za-z][A-Za-z]\d{4}')
{%- endmacro %}


{#
    A spreadsheet takes a parcel of section E for a number: 411580000E0005 becomes 4,12E+13, or 41158000000000, or
    infinity.
#}
{% macro parse_parcel(column) -%}
    case
        when {{ is_whole_parcel(column) }} then upper({{ column }})
        when not regexp_full_match({{ column }}, '(?i)\d{5,}0000([.,]0+)?|inf(inity)?|#.*') then {{ parse_id(column) }}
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


{# A département's code, alone or in a label such as `01 - Ain`. A name stays a name. #}
{% macro parse_department(column) -%}
    {%- set code -%}
        case
            when strlen({{ column }}) <= 3 then {{ column }}
            else regexp_replace({{ column }}, '^.*?\b0*(97\d|2[ABab]|\d\d?)\b.*', '\1')
        end
    {%- endset -%}
    regexp_replace({{ bare_code(code) }}, '^(\d)$', '0\1')
{%- endmacro %}
