{# Each macro types one text column, and gives null for what it cannot read. #}

{% macro parse_text(column) -%}
    {{ column }}
{%- endmacro %}


{# A decimal point or comma. DuckDB alone would also take `inf`, which no bound catches. #}
{% macro parse_decimal(column) -%}
    case
        when abs(try_cast({{ column }} as double)) < 1e15 then {{ column }}::double
        when regexp_full_match({{ column }}, '-?\d{1,15},\d+') then replace({{ column }}, ',', '.')::double
    end
{%- endmacro %}


{# `1,250` and `1.250` are refused: the mark may stand for thousands or for decimals. #}
{% macro parse_amount(column, marks='.,') -%}
    case
        when not regexp_full_match({{ column }}, '[1-9]\d{0,2}[{{ marks }}]\d{3}') then {{ parse_decimal(column) }}
    end
{%- endmacro %}


{# A living area or a radius, for which `65.125` can only be a decimal. #}
{% macro parse_measure(column) -%}
    {{ parse_amount(column, marks=',') }}
{%- endmacro %}


{% macro parse_integer(column) -%}
    case
        when regexp_full_match({{ column }}, '[-+]?\d{1,9}([.,]0{1,2})?') then replace({{ column }}, ',', '.')::integer
    end
{%- endmacro %}


{# Year first, or day first. DuckDB alone would read `01/02/21` as a day of year 1. #}
{% macro parse_date(column) -%}
    case
        when regexp_matches({{ column }}, '^\d{4}[-/]') then try_cast({{ column }} as date)
        when {{ date_order(column) }} is not null
            then try_strptime(regexp_replace(split_part({{ column }}, ' ', 1), '[-.]', '/', 'g'), '%d/%m/%Y')::date
    end
{%- endmacro %}


{# The first day of a month (`2021-03`, `03/2021`), or of a date's month. #}
{% macro parse_month(column) -%}
    case
        when regexp_full_match({{ column }}, '\d{4}-\d\d?|\d\d?/\d{4}')
            then try_strptime({{ column }}, ['%Y-%m', '%m/%Y'])::date
        -- In a file of months, 03/01/2021 is more likely March written month first than 3 January.
        when {{ date_order(column) }} = 'either' and not regexp_matches({{ column }}, '^0?1\D') then null
        else date_trunc('month', {{ parse_date(column) }})::date
    end
{%- endmacro %}


{# The same, or the first day of a quarter (`2021-Q1`, `2021-T1`). #}
{% macro parse_period(column) -%}
    case
        when regexp_full_match({{ column }}, '\d{4}-?[QqTt][1-4]')
            then make_date(left({{ column }}, 4)::integer, 3 * right({{ column }}, 1)::integer - 2, 1)
        else {{ parse_month(column) }}
    end
{%- endmacro %}


{# What a date that ends with its year tells about the order of day and month. #}
{% macro date_order(column) -%}
    case
        when not regexp_matches({{ column }}, '^\d\d?[-/.]\d\d?[-/.]\d{4}( |$)') then null
        when regexp_matches({{ column }}, '^(1[3-9]|[23]\d)') then 'day_first'
        when regexp_matches({{ column }}, '^\d\d?.(1[3-9]|[23]\d)') then 'month_first'
        when {{ column }} is not null then 'either'
    end
{%- endmacro %}


{# A postcode or commune code, with the zero that a spreadsheet drops and without the `.0` of pandas. #}
{% macro parse_code(column) -%}
    case
        when regexp_full_match({{ column }}, '(\d{5}|2[ABab]\d{3})') then upper({{ column }})
        when regexp_full_match({{ column }}, '\d{4,5}([.,]0+)?') then lpad(regexp_extract({{ column }}, '\d+'), 5, '0')
    end
{%- endmacro %}


{% macro parse_urban_unit(column) -%}
    lpad(split_part({{ column }}, '.', 1), 5, '0')
{%- endmacro %}


{% macro parse_department(column) -%}
    regexp_replace(regexp_replace(upper({{ column }}), '[.,]0+$', ''), '^(\d)$', '0\1')
{%- endmacro %}


{% macro parse_boolean(column) -%}
    case
        when lower({{ column }}) in ('true', 't', 'yes', 'y', '1', '1.0', 'oui', 'vrai') then true
        when lower({{ column }}) in ('false', 'f', 'no', 'n', '0', '0.0', 'non', 'faux') then false
    end
{%- endmacro %}


{% macro parse_property_type(column) -%}
    case
        when lower({{ column }}) in ('apartment', 'appartement') then 'apartment'
        when lower({{ column }}) in ('house', 'maison') then 'house'
    end
{%- endmacro %}


{% macro parse_condition(column) -%}
    case
        when lower({{ column }}) in ('new', 'renovated', 'good', 'to_refresh', 'to_renovate') then lower({{ column }})
    end
{%- endmacro %}


{% macro parse_energy_label(column) -%}
    case when regexp_full_match({{ column }}, '[A-Ga-g]') then upper({{ column }}) end
{%- endmacro %}


{# The names of the fields that held a value in the source but have none once typed. #}
{% macro invalid_fields(sources_by_field) -%}
    nullif(concat_ws(', '
        {%- for field, source in sources_by_field.items() %},
        case when {{ source }} is not null and {{ field }} is null then '{{ field.split('.')[-1] }}' end
        {%- endfor %}
    ), '')
{%- endmacro %}
