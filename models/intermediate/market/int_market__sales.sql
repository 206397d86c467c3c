{{ config(materialized='view') }}

select
    sales.rowid as sale_number,
    -- Sales of one day go by what they are, so that neither ids nor the order of rows move a valuation.
    hash(sales.price, sales.surface_m2, sales.commune_code, sales.parcel_id, sales.latitude, sales.rooms) as tie_break,
    sales.department_code,
    sales.sale_id,
    sales.price,
    ln(sales.price_per_m2) as log_price,
    {{ market_columns('sales', 'sales.sale_date') }}
from {{ ref('sales') }} as sales
left join {{ ref('communes') }} as communes on sales.commune_code = communes.commune_code
where sales.is_new_build is not true
