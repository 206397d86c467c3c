{{ config(severity='warn') }}

select * from {{ ref('data_quality') }}
where status != 'ok'
