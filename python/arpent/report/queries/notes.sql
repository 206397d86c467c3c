select message, count(*) over () as total
from build_notes
where topic != 'demo'
order by note_number
limit 30
