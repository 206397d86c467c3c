select
    reason,
    count(*) as deeds,
    count(*) / (sum(count(*)) over () + (select count(*) from sales)) as share
from excluded_sales
group by reason
order by deeds desc, reason asc
