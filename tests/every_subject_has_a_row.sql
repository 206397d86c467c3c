select sum(rows_read - coalesce(len(set_aside_rows), 0)) as subjects_read
from {{ ref('readable_files') }}
where input_name = 'subjects'
having subjects_read != (select count(*) from {{ ref('valuations') }})
