{{ config(materialized='view') }}

-- The backtest goes through the same models as the user's subjects.
select * from {{ ref('int_subjects__screened') }}
where reason is null
union all by name
select * from {{ ref('int_backtest__subjects') }}
