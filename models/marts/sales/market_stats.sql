with sales as (

    select * from {{ ref('sales') }}

),

areas as ({{ administrative_areas(ref('departments')) }}),

sales_by_area as (

    select areas.area_level, areas.area_id, areas.area_name, sales.*
    from sales
    inner join areas on sales.department_code = areas.department_code
    union all
    select 'commune' as area_level, communes.commune_code as area_id, communes.commune_name as area_name, sales.*
    from sales
    inner join {{ ref('communes') }} as communes on sales.commune_code = communes.commune_code

),

statistics as (

    select
        area_level,
        area_id,
        area_name,
        property_type,
        date_trunc('quarter', sale_date)::date as period,
        count(*) as sales_count,
        count(*) filter (where is_new_build) as new_build_count,
        {{ exact_mean('price_per_m2') }} as price_per_m2_mean,
        quantile_cont(price_per_m2, [0.1, 0.25, 0.5, 0.75, 0.9]) as quantiles
    from sales_by_area
    group by all

)

select
    * exclude (quantiles),
    quantiles[1] as price_per_m2_p10,
    quantiles[2] as price_per_m2_p25,
    quantiles[3] as price_per_m2_median,
    quantiles[4] as price_per_m2_p75,
    quantiles[5] as price_per_m2_p90
from statistics
