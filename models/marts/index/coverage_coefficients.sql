select * from {{ ref('int_index__coverage') }}
