{{ config(materialized='view') }}

with sales as (

    select
        sales.* exclude (
            sale_number, tie_break, last_tie_break, price, market, date, latitude, longitude,
            neighbourhood, district, commune_code, postal_code, population
        ),
        coalesce(sales.commune_code, sales.department_code) as commune_code,
        {{ quarter_number('sales.date') }} as quarter,
        hash(sales.commune_code, sales.neighbourhood) as neighbourhood
    from {{ ref('int_market__sales') }} as sales

)

select
    sales.* exclude (sale_id, building),
    hash(sales.commune_code, coalesce(sales.building, sales.sale_id)) as building,
    -- Sales go by what they are, and not by an id that may be a row's number, so that the order of rows moves no price.
    hash(*columns(sales.* exclude (sale_id))) as sort_key
from sales
semi join {{ ref('int_local__markets') }} as markets
    on
        sales.department_code = markets.department_code
        and sales.property_type = markets.property_type
        and sales.quarter between markets.first_quarter and markets.last_quarter
