select
    files.input_name,
    files.source_file,
    verdicts.row_number,
    verdicts.id,
    verdicts.reason
from {{ ref('int_inputs__verdicts') }} as verdicts
inner join {{ ref('readable_files') }} as files on verdicts.file_id = files.file_id
where verdicts.reason is not null
