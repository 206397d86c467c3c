{{ config(materialized='view') }}

select
    sales.sale_number,
    -- Sales of one day go by what they are and then by id, so that the order of rows moves no valuation.
    hash(sales.price, sales.surface_m2, sales.commune_code, sales.parcel_id, sales.latitude, sales.rooms) as tie_break,
    hash(sales.sale_id) as last_tie_break,
    sales.department_code,
    sales.sale_id,
    sales.price,
    ln(sales.price_per_m2) as log_price,
    {{ market_columns('sales', 'sales.sale_date') }}
from {{ ref('int_homes__sales') }} as sales
left join {{ ref('communes') }} as communes on sales.commune_code = communes.commune_code
where sales.is_new_build is not true
