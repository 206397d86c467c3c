{#
    The reference periods that each market's sales allow, from its sales_count by month: every pair
    of years n-3 and n-2 (n even) with enough months, else the first 24 months. `reference_end` is
    the first day of the last month. A market with too few sales has no row.
#}
{% macro reference_periods(monthly_counts, market) %}
    with pairs as (

        select {{ market }}, make_date(year(month) - 1 + year(month) % 2, 1, 1) as reference_start
        from {{ monthly_counts }}
        group by all
        having
            count(*) >= {{ setting('min_reference_months') }}
            and sum(sales_count) >= {{ setting('min_reference_sales') }}

    ),

    windows as (

        select {{ market }}, month
        from {{ monthly_counts }}
        anti join pairs using ({{ market }})
        qualify sum(sales_count) over (
            partition by {{ market }} order by month range between current row and interval 23 months following
        ) >= {{ setting('min_reference_sales') }}

    )

    select *, (reference_start + interval 23 months)::date as reference_end
    from (
        select *, true as is_pair from pairs
        union all
        select {{ market }}, min(month), false from windows group by all
    )
{% endmacro %}
