select * from {{ ref('int_homes__sales') }}
