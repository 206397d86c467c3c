select * exclude (sale_number) from {{ ref('int_homes__sales') }}
