select * from {{ ref('int_local__prices') }}
order by department_code, area_level, area_id, property_type, period
