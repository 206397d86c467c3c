with found as (

    select subject_id, cause, details from {{ homes_ref('int_warnings__inputs') }}
    union all
    select subject_id, cause, details from {{ homes_ref('int_warnings__places') }}
    union all
    select subject_id, cause, details from {{ homes_ref('int_warnings__prices') }}

),

-- Of a code's causes, the first in the seed is told.
told as (

    select found.*, messages.code, messages.template, messages.position
    from found
    inner join {{ ref('warning_messages') }} as messages on found.cause = messages.cause
    qualify row_number() over (partition by found.subject_id, messages.code order by messages.position) = 1

)

select
    subject_id,
    code,
    {{ fill_template('template', 'details') }} as message,
    cause,
    details::varchar as details,
    row_number() over (partition by subject_id order by position) as warning_number
from told
