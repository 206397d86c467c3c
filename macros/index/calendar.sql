{# The even year that opens a date's two-year link of the chain. #}
{% macro link_year(date) -%}
    (year({{ date }}) // 2 * 2)::integer
{%- endmacro %}


{# Rolling quarters form three series that never overlap. Track 0 is the calendar quarters. #}
{% macro track(period) -%}
    month({{ period }}) % 3
{%- endmacro %}


{# The three rolling quarters, named by their last month, that a month belongs to. #}
{% macro rolling_quarters(month) -%}
    unnest([{{ month }}, {{ month }} + interval 1 month, {{ month }} + interval 2 months]::date[])
{%- endmacro %}


{% macro quarter_end(month) -%}
    (date_trunc('quarter', {{ month }}) + interval 2 months)::date
{%- endmacro %}


{# Models name a period by its last month. The marts name a calendar quarter by its first. #}
{% macro published_period(rows) -%}
    case when {{ rows }}.frequency = 'quarterly' then date_trunc('quarter', {{ rows }}.period) else {{ rows }}.period end::date
{%- endmacro %}
