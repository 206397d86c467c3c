{{ config(materialized='view') }}

with sales as (

    select
        sales.* exclude (
            sale_number, tie_break, last_tie_break, sale_id, price, market, date, latitude, longitude,
            building, neighbourhood, district, commune_code, postal_code, population
        ),
        coalesce(sales.commune_code, sales.department_code) as commune_code,
        {{ quarter_number('sales.date') }} as quarter,
        hash(sales.commune_code, sales.neighbourhood) as neighbourhood,
        hash(sales.commune_code, coalesce(sales.building, sales.sale_id)) as building
    from {{ ref('int_market__sales') }} as sales

)

-- Sales go by what they are, so that the order of rows moves no price.
select sales.*, hash(sales) as sort_key
from sales
semi join {{ ref('int_local__markets') }} as markets
    on
        sales.department_code = markets.department_code
        and sales.property_type = markets.property_type
        and sales.quarter between markets.first_quarter and markets.last_quarter
