select * from {{ ref('int_index__areas') }}
where area_level not in ('stratum', 'group')
