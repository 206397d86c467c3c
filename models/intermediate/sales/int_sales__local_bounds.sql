-- No quarter looks ahead, so that later sales never change the verdict on earlier ones. A price
-- that several homes of a building share counts once, or a large block would set its own level.
with sales as (

    select
        property_type,
        department_code,
        commune_code,
        date_trunc('quarter', date)::date as quarter,
        min(ln(price / surface_m2)) as log_price
    from {{ ref('int_sales__screened') }}
    where reason is null and is_new_build is not true and commune_code is not null
    group by property_type, department_code, commune_code, date, price, coalesce({{ building() }}, sale_id)

),

levels as (

    select
        property_type,
        coalesce(commune_code, department_code) as place,
        quarter,
        median(log_price) as log_level,
        -- 1.4826 turns a median absolute deviation into a standard one.
        greatest(
            ln({{ setting('local_price_ratio') }}), {{ setting('local_price_deviations') }} * 1.4826 * mad(log_price)
        ) as log_margin
    from sales
    group by property_type, quarter, department_code, rollup(commune_code)
    having count(*) >= {{ setting('local_price_min_sales') }}

),

-- A commune with too few sales for a level of its own may still be dearer or cheaper than its département.
small_communes as (

    select
        sales.property_type,
        sales.commune_code,
        sales.quarter,
        departments.log_level,
        departments.log_margin,
        list(sales.log_price - departments.log_level) as premiums
    from sales
    inner join levels as departments
        on
            sales.property_type = departments.property_type
            and sales.quarter = departments.quarter
            and sales.department_code = departments.place
    anti join levels as own
        on sales.property_type = own.property_type and sales.quarter = own.quarter and sales.commune_code = own.place
    group by all

),

-- DuckDB would otherwise sort each list at every use, and the model would take twice as long.
recent_premiums as materialized (

    select
        *,
        list_sort([0] || flatten(list(premiums) over (
            partition by property_type, commune_code order by quarter
            range between interval '{{ setting('local_price_years') }} years' preceding and current row
        ))) as recent
    from small_communes

),

-- Its premium is the median of its recent ones and of 0, and of two middle values the nearer to 0.
-- One sale so proves nothing, and two that agree do.
premiums as (

    select *, greatest(0, recent[(len(recent) + 1) // 2]) + least(0, recent[len(recent) // 2 + 1]) as premium
    from recent_premiums

),

places as (

    select * from levels
    union all
    select property_type, commune_code as place, quarter, log_level + premium as log_level, log_margin
    from premiums
    where premium != 0

)

select
    property_type,
    place,
    quarter,
    exp(log_level - log_margin) as lowest_price_per_m2,
    exp(log_level + log_margin) as highest_price_per_m2
from places
