{# A day, with or without its time. Where day and month are both in figures, the day comes first. #}
{% macro parse_date(column) -%}
    case
        when {{ column }} like '____-__-__' then try_cast({{ column }} as date)
        when regexp_full_match({{ column }}, '\d\d/\d\d/\d{4}') then try_strptime({{ column }}, '%d/%m/%Y')::date
        -- Midnight in France, written in UTC, is the evening before.
        when regexp_matches({{ column }}, '^\d{4}-\d\d-\d\d[T ]2[23]:00:00(\.0+)?(Z|\+00(:?00)?| UTC)$')
            then try_cast(left({{ column }}, 10) as date) + 1
        -- A spreadsheet's count of days, for the years 1954 to 2064.
        when regexp_full_match({{ column }}, '[2-5]\d{4}([.,]\d+)?') then date '1899-12-30' + left({{ column }}, 5)::integer
        -- Time since 1970, as pandas writes it: in milliseconds from 1979, and in seconds or finer from 2001.
        -- Two hours bring midnight in France to its own day.
        when regexp_full_match({{ column }}, '(1\d{9}(\d{3}){0,3}|[3-9]\d{6}0{5})(\.0+)?')
            then epoch_ms((left({{ column }}, if({{ column }} ^@ '1', 10, 9))::bigint + 7200) * 1000)::date
        when {{ column }} is not null then [
            case
                when regexp_full_match(day, '\d{8}') then try_strptime(day, '%Y%m%d')
                when regexp_full_match(day, '\d{4}/\d\d?/\d\d?') then try_strptime(day, '%Y/%m/%d')
                when regexp_full_match(day, '\d\d?/\w+/\d{4}') then try_strptime(day, ['%d/%m/%Y', '%d/%b/%Y'])
                when regexp_full_match(day, '[a-z]+/\d\d?/\d{4}') then try_strptime(day, '%b/%d/%Y')
                -- 21-03-04 may have its year first.
                when not regexp_matches({{ column }}, '^\d+-\d') then try_strptime(day, ['%d/%m/%y', '%d/%b/%y'])
            end::date
            for day in [{{ date_parts(column) }}]
        ][1]
    end
{%- endmacro %}


{# The parts of a date joined by `/`, without its weekday or time, a month's name being `jan` to `dec`. #}
{% macro date_parts(column) -%}
    array_to_string([
        case
            when part ^@ 'fev' then 'feb'
            when part ^@ 'avr' then 'apr'
            when part = 'mai' then 'may'
            when part = 'juin' then 'jun'
            when part ^@ 'juil' then 'jul'
            when part ^@ 'aou' then 'aug'
            when part < 'a' then regexp_extract(part, '\d+')
            else left(part, 3)
        end
        for part in regexp_extract_all(
            regexp_replace({{ fold(column) }}, '^(le |[a-z]+(di|day|che)\b)|([ t]| a )\d\d?[:h].*', '', 'g'),
            '\d+(?:er|st|nd|rd|th)?|[a-z]+'
        )
    ], '/')
{%- endmacro %}


{# The first day of a month that is written without a day: `2021-03`, `03/2021`, `mars 2021`, `mars-21`. #}
{% macro parse_bare_month(column) -%}
    case
        when regexp_full_match({{ column }}, '\d{4}[-/.]\d\d?|\d\d?[-/.]\d{4}|\pL+\.?([- ]\d{4}|-\d\d)')
            then try_strptime({{ date_parts(column) }}, ['%m/%Y', '%Y/%m', '%b/%y', '%b/%Y'])::date
        when regexp_full_match({{ column }}, '(19|20)\d{4}') then try_strptime({{ column }}, '%Y%m')::date
    end
{%- endmacro %}


{# The same, or the first day of a date's month. #}
{% macro parse_month(column) -%}
    coalesce({{ parse_bare_month(column) }}, case
        -- In a file of months, 03/01/2021 is more likely March written month first than 3 January.
        when {{ date_order(column) }} = 'either' and not regexp_matches({{ column }}, '^0?1\D') then null
        else date_trunc('month', {{ parse_date(column) }})::date
    end)
{%- endmacro %}


{# A day, or the middle of a month: a book of loans often gives no more. #}
{% macro parse_day_or_month(column) -%}
    coalesce({{ parse_date(column) }}, {{ parse_bare_month(column) }} + 14)
{%- endmacro %}


{# As `parse_month`, or the first day of a quarter (`2021-Q1`, `T1 2021`). #}
{% macro parse_period(column) -%}
    case
        when regexp_full_match({{ column }}, '\d{4}[- ]?[QqTt][1-4]|[QqTt][1-4][- ]\d{4}')
            then make_date(
                regexp_extract({{ column }}, '\d{4}')::integer,
                3 * regexp_extract({{ column }}, '[QqTt](\d)', 1)::integer - 2,
                1
            )
        else {{ parse_month(column) }}
    end
{%- endmacro %}


{# What a date that ends with its year tells about the order of day and month. #}
{% macro date_order(column) -%}
    case
        when {{ column }} like '____-__-__' then null
        when not regexp_matches({{ column }}, '^\d\d?[-/. ]\d\d?([-/. ]\d{4}|[/. ]\d\d)(\D|$)') then null
        when regexp_matches({{ column }}, '^(1[3-9]|[23]\d)') then 'day_first'
        when regexp_matches({{ column }}, '^\d\d?.(1[3-9]|[23]\d)') then 'month_first'
        when {{ column }} is not null then 'either'
    end
{%- endmacro %}
