with sales as (

    select *, price / surface_m2 as price_per_m2, date_trunc('quarter', date)::date as quarter
    from {{ ref('int_sales__screened') }}
    where reason is null

),

bounds as (

    select * from {{ ref('int_sales__local_bounds') }}

),

flagged as (

    select
        sales.*,
        coalesce(
            sales.price_per_m2 not between in_commune.lowest_price_per_m2 and in_commune.highest_price_per_m2,
            sales.price_per_m2 not between in_department.lowest_price_per_m2 and in_department.highest_price_per_m2,
            false
        ) as is_atypical_price
    from sales
    left join bounds as in_commune
        on
            sales.property_type = in_commune.property_type
            and sales.quarter = in_commune.quarter
            and sales.commune_code = in_commune.place
    left join bounds as in_department
        on
            sales.property_type = in_department.property_type
            and sales.quarter = in_department.quarter
            and sales.department_code = in_department.place

)

select
    sale_id,
    date as sale_date,
    price,
    price_per_m2,
    department_code,
    {{ home_columns() }},
    dwelling_id,
    is_atypical_price,
    is_commune_inferred,
    ignored_fields,
    source_file,
    row_count
from flagged
