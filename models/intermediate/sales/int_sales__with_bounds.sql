{{ config(materialized='view') }}

with bounds as (

    select * from {{ ref('int_sales__local_bounds') }}

)

select
    sales.*,
    coalesce(in_commune.lowest_price_per_m2, in_department.lowest_price_per_m2) as lowest,
    coalesce(in_commune.highest_price_per_m2, in_department.highest_price_per_m2) as highest,
    sales.surface_m2 * sqrt(lowest * highest) as usual_price,
    coalesce(sales.price / sales.surface_m2 not between lowest and highest, false) as is_atypical_price
from {{ ref('int_sales__screened') }} as sales
left join bounds as in_commune
    on
        sales.property_type = in_commune.property_type
        and date_trunc('quarter', sales.date)::date = in_commune.quarter
        and sales.commune_code = in_commune.place
left join bounds as in_department
    on
        sales.property_type = in_department.property_type
        and date_trunc('quarter', sales.date)::date = in_department.quarter
        and sales.department_code = in_department.place
