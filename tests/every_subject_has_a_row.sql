select sum(rows_read) as subjects_read
from {{ ref('input_files') }}
where input_name = 'subjects'
having subjects_read != (select count(*) from {{ ref('valuations') }})
