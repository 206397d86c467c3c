-- Local prices go on through the quarters in which a département has no sale, but nothing is to be quoted from them.
select area_id as department_code, period
from local_prices
where area_level = 'department'
group by area_id, period
having sum(sales_count) = 0
