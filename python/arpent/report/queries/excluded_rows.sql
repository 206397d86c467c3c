select input_name, reason, count(*) as row_count
from excluded_rows
group by input_name, reason
order by input_name asc, row_count desc, reason asc
