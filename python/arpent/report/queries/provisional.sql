-- The quarters whose sales are still arriving, as the index marks them. A commune's are its département's.
with quarters as (

    select distinct area_level, area_id, period
    from price_index_quarterly
    where is_provisional

),

communes as (

    select distinct commune_code, department_code from sales

)

select * from quarters
union all
select 'commune' as area_level, communes.commune_code as area_id, quarters.period
from quarters
inner join communes on quarters.area_level = 'department' and quarters.area_id = communes.department_code
