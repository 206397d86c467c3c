with found as (

    select subject_id, cause, details from {{ homes_ref('int_warnings__inputs') }}
    union all
    select subject_id, cause, details from {{ homes_ref('int_warnings__places') }}
    union all
    select subject_id, cause, details from {{ homes_ref('int_warnings__prices') }}

),

-- A template is cut before it is filled, so that braces in a value stay text. Every second piece is a name.
messages as (

    select *, regexp_split_to_array(template, '[{}]') as pieces from {{ ref('warning_messages') }}

),

-- Of a code's causes, the first in the seed is told.
told as (

    select found.*, messages.code, messages.pieces, messages.position
    from found
    inner join messages on found.cause = messages.cause
    qualify row_number() over (partition by found.subject_id, messages.code order by messages.position) = 1

)

select
    subject_id,
    code,
    array_to_string(list_transform(range(1, len(pieces) + 1), lambda place: case
        when place % 2 = 1 then pieces[place]
        when json_type(details, pieces[place]) = 'VARCHAR' then json_extract_string(details, pieces[place])
        else regexp_replace(format('{:,.1f}', json_extract(details, pieces[place])::double), '\.0$', '')
    end), '') as message,
    cause,
    details::varchar as details,
    row_number() over (partition by subject_id order by position) as warning_number
from told
