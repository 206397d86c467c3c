{# Each parse_ macro types one text column, and gives null for what it cannot read. #}

{#
    A number with any mark for its thousands and decimals, and with its `unit` or not. `1,250` and
    `1.250` can be read both ways: `ambiguous` is the SQL that settles them, from `digits`.
    DuckDB alone would also take `inf`, which no bound catches.
#}
{% macro parse_decimal(column, unit='°', ambiguous="replace(digits, ',', '.')") -%}
    case
        when {{ column }} is null then null
        when abs(try_cast({{ column }} as double)) < 1e15 and right({{ column }}, 4) not like '.%'
            and not contains({{ column }}, '_') then {{ column }}::double
        else [
            try_cast(case
                when regexp_full_match(digits, '[1-9]\d{0,2}[.,]\d{3}') then {{ ambiguous }}
                when regexp_full_match(digits, '[-+]?\d{0,15}([.,]\d+)?|\d([.,]\d+)?e[-+]?0*1?\d')
                    then replace(digits, ',', '.')
                when regexp_full_match(digits, '\d{1,3}(,\d{3}){1,4}(\.\d+)?') then replace(digits, ',', '')
                when regexp_full_match(digits, '\d{1,3}(\.\d{3}){1,4}(,\d+)?') then translate(digits, ',.', '.')
                when regexp_full_match(digits, '\d{1,3}([\pZ''’]\d{3}){1,4}([.,]\d+)?')
                    then regexp_replace(replace(digits, ',', '.'), '[^\d.]', '', 'g')
            end as double)
            for digits in [regexp_replace(replace(lower({{ column }}), '−', '-'), '^(€|eur)\pZ*|\pZ*({{ unit }})$', '', 'g')]
        ][1]
    end
{%- endmacro %}


{#
    Euros and land have no third decimal, so `250.000` is in thousands, unless the file uses that
    mark for decimals elsewhere. The query must join `decimal_marks`.
#}
{% macro parse_amount(column, unit) -%}
    {%- set marks = column.split('.')[-1] ~ '_marks' -%}
    {{ parse_decimal(column, unit, "case when contains(" ~ marks ~ ", digits[-4]) then replace(digits, ',', '.') else translate(digits, '.,', '') end") }}
{%- endmacro %}


{# For each file, the marks that can only be decimal ones in each of these columns. #}
{% macro decimal_marks(raw, columns) -%}
    select
        file_id
        {%- for column in columns %},
        concat(
            {%- for mark in '.,' %}
            if(bool_or(case when contains({{ column }}, '{{ mark }}') then
                regexp_full_match(lower({{ column }}), '(€\pZ*)?((\d{4,}|0)[{{ mark }}]\d+|\d+[{{ mark }}](\d\d?|\d{4,}))(\pZ*(€|eur|euros?|m²|m2))?')
            end), '{{ mark }}', ''),
            {%- endfor %}
            ''
        ) as {{ column }}_marks
        {%- endfor %}
    from {{ raw }}
    group by file_id
{%- endmacro %}


{% macro parse_euros(column) -%}
    {{ parse_amount(column, '€|eur|euros?') }}
{%- endmacro %}


{# The same, or `250 k€` or `1,2 M€`, which only people write. #}
{% macro parse_price(column) -%}
    case
        when regexp_full_match({{ column }}, '\d{1,4}([.,]\d\d?)?\pZ*[kK]\pZ*€?|\d\d?([.,]\d+)?\pZ*M\pZ*€')
            then round(
                replace(regexp_extract({{ column }}, '[\d.,]+'), ',', '.')::double
                * case when contains({{ column }}, 'M') then 1e6 else 1e3 end, 2
            )
        else {{ parse_euros(column) }}
    end
{%- endmacro %}


{% macro parse_land(column) -%}
    {{ parse_amount(column, 'm²|m2') }}
{%- endmacro %}


{# A living area, for which `65.125` can only be a decimal, and `1,250` may be either. #}
{% macro parse_surface(column) -%}
    {{ parse_decimal(column, 'm²|m2|m\^2', "case when length(digits) > 5 or contains(digits, '.') then replace(digits, ',', '.') end") }}
{%- endmacro %}


{% macro parse_radius(column) -%}
    {{ parse_decimal(column, 'km') }}
{%- endmacro %}


{% macro parse_integer(column) -%}
    case
        when {{ column }} is null or ({{ column }} between '0' and '9' and strlen({{ column }}) = 1) then {{ column }}::integer
        when regexp_full_match({{ column }}, '[-+]?\d{1,9}([.,]0+)?') and not regexp_full_match({{ column }}, '[1-9],000')
            then replace({{ column }}, ',', '.')::integer
        when regexp_full_match({{ column }}, '[12][\pZ,]\d{3}') then regexp_replace({{ column }}, '\D', '')::integer
    end
{%- endmacro %}
