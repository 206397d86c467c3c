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


{# An amount without the words around it, and with its usual unit: `env. 65 m² 50 hab.` gives `65,50`. #}
{% macro without_remarks(column) -%}
    case when try_cast({{ column }} as double) is not null then {{ column }} else {{ replace_each(column, [
        ('(?i)^(?:env(?:iron)?|approx|~|≈|±|\\+/-)[.\\pZ]*(\\d)', '\\1'),
        ('(?i)(?:[\\pZ(]*(?:env(?:iron)?|hab(?:itables?)?|(?:loi )?carrez|f\\.?a\\.?i|h\\.?a\\.?i|ttc|nets? vendeur|,-)[.)]*)+$', ''),
        ('(?i)(\\d)\\pZ*(?:m[eè]tres?(?: carr[eé]s?)?|m\\.?c\\.?|m 2|m\\^2|sqm|m(?:²|2)\\.|(?-i:m))$', '\\1 m2'),
        ('(?i)^(\\d+)\\pZ*(?:m²|m2\\pZ|€)\\pZ*(\\d\\d)$', '\\1,\\2'),
        ('(?i)\\pZ*millions?(?: d.)?\\pZ*(?:€|euros?)?$', ' M€'),
    ]) }} end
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


{# The same, or in the cadastre's units (`1 ha 20 a 35 ca`, `1,5 hectare`, `1ha20`), or `aucun`. #}
{% macro parse_any_land(column) -%}
    coalesce({{ parse_land(column) }}, case
        when regexp_full_match({{ column }}, '(?i)aucun|sans|non|néant|(sans|pas de) terrain') then 0
        when {{ column }} is not null then [
            round(list_sum([
                try_cast(parts.hectares as double) * 10000, try_cast(parts.ares as double) * 100, try_cast(parts.m2 as double)
            ]), 2)
            for parts in [regexp_extract(
                {{ replace_each('lower(' ~ column ~ ')', [
                    ('\\pZ|\\bet\\b|[.,](\\pZ|$)', ''), (',', '.'), ('(ha|hectares?)(\\d\\d)$', 'ha\\2a'), ('(\\d(?:a|ares?)\\d\\d)$', '\\1ca'),
                ]) }},
                '^(?:([\d.]{1,8})(?:ha|hectares?))?(?:([\d.]{1,8})(?:ares?|a))?(?:(\d{1,5})(?:ca|centiares?|m²|m2))?$',
                ['hectares', 'ares', 'm2']
            )]
        ][1]
    end)
{%- endmacro %}


{# A living area, for which `65.125` can only be a decimal, and `1,250` may be either. #}
{% macro parse_surface(column) -%}
    {{ parse_decimal(column, 'm²|m2|m\^2', "case when length(digits) > 5 or contains(digits, '.') then replace(digits, ',', '.') end") }}
{%- endmacro %}


{% macro parse_radius(column) -%}
    coalesce(
        {{ number_in(column, '(\\d{2,5})\\pZ*m(?:[eè]tres?)?') }} / 1000, {{ parse_decimal(column, 'kms?|kilom[eè]tres?') }}
    )
{%- endmacro %}


{% macro parse_integer(column) -%}
    case
        when {{ column }} is null or ({{ column }} between '0' and '9' and strlen({{ column }}) = 1) then {{ column }}::integer
        when regexp_full_match({{ column }}, '[-+]?\d{1,9}([.,]0+)?') and not regexp_full_match({{ column }}, '[1-9],000')
            then replace({{ column }}, ',', '.')::integer
        when regexp_full_match({{ column }}, '[12][\pZ,]\d{3}') then regexp_replace({{ column }}, '\D', '')::integer
    end
{%- endmacro %}
