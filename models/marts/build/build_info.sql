with settings as (

    select * exclude (is_empty_run, publish_force, target_schema, target_folder) from {{ ref('settings') }}

),

sales as (

    select count(*) as sales_count, min(sale_date) as first_sale_date, max(sale_date) as last_sale_date
    from {{ ref('sales') }}

)

select
    {{ text_literal(package_version()) }} as version,
    timestamp '{{ run_started_at.strftime("%Y-%m-%d %H:%M:%S") }}' as built_at,
    settings.is_demo,
    sales.*,
    to_json(settings)::varchar as settings
from settings
cross join sales
