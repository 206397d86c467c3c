{{ config(materialized='view') }}

select
    sales.* exclude (title, description, source_file, ignored_fields, row_count),
    date_trunc('month', sales.sale_date)::date as month,
    coalesce({{ neighbourhood('sales') }}, '') as neighbourhood
from {{ ref('int_homes__sales') }} as sales
inner join {{ ref('index_scope') }} as scope on sales.property_type = scope.property_type
where
    sales.is_new_build is not true
    and not sales.is_atypical_price
    and sales.commune_code is not null
    and sales.surface_m2 between scope.min_surface_m2 and scope.max_surface_m2
