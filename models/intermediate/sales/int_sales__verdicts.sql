{{ config(materialized='view') }}

select sales.* replace (coalesce(blocks.reason, sales.reason) as reason)
from {{ ref('int_sales__with_bounds') }} as sales
left join {{ ref('int_sales__block_prices') }} as blocks on sales.sale_id = blocks.sale_id
