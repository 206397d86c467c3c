with monthly_counts as (

    select stratum_key, stratum_id, property_type, month, sum(sales_count) as sales_count
    from {{ ref('int_index__stratum_months') }}
    group by all

),

reference_periods as ({{ reference_periods('monthly_counts', 'stratum_key') }}),

vintages as (

    select
        *,
        year(reference_start)::integer + 3 as vintage,
        row_number() over (partition by stratum_key order by reference_start) = 1 as is_earliest
    from reference_periods

),

trailing_counts as (

    select
        *,
        sum(sales_count) over (
            partition by stratum_key order by month range between interval 23 months preceding and current row
        ) as sales_in_24_months
    from monthly_counts

),

strata as (

    select
        stratum_key,
        stratum_id,
        property_type,
        min(month) as first_month,
        min(month) filter (where sales_in_24_months >= {{ setting('min_reference_sales') }}) as qualifying_month,
        max(max(month)) over () as last_month_of_data
    from trailing_counts
    group by stratum_key, stratum_id, property_type

),

links as (

    select
        * exclude (last_month_of_data),
        unnest(generate_series({{ link_year('first_month') }}, year(last_month_of_data), 2))::integer as link_year
    from strata

),

-- The latest vintage that is due, else the earliest.
served as (

    select
        links.*,
        vintages.vintage,
        vintages.reference_start,
        vintages.reference_end,
        vintages.is_pair,
        vintages.vintage > links.link_year or not vintages.is_pair as is_backcast
    from links
    inner join vintages
        on links.stratum_key = vintages.stratum_key and (links.link_year >= vintages.vintage or vintages.is_earliest)
    qualify row_number() over (partition by links.stratum_key, links.link_year order by vintages.vintage desc) = 1

)

select dense_rank() over (order by stratum_key, vintage)::integer as fit_key, *
from served
