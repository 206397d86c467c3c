with rolling_months as (

    select stratum_key, department_code, sales_count, {{ rolling_quarters('month') }} as period
    from {{ ref('int_index__stratum_months') }}

),

counts as (

    select stratum_key, department_code, period, sum(sales_count) as sales_count
    from rolling_months
    group by all

)

select
    elementary.*,
    weights.department_code,
    weights.property_type,
    weights.stock_value,
    coalesce(counts.sales_count, 0)::bigint as sales_count
from {{ ref('int_index__elementary') }} as elementary
inner join {{ ref('int_index__weights') }} as weights
    on elementary.stratum_key = weights.stratum_key and elementary.link_year = weights.link_year
left join counts
    on
        elementary.stratum_key = counts.stratum_key
        and weights.department_code = counts.department_code
        and elementary.period = counts.period
