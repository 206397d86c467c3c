with series as (

    select * from {{ ref('price_index_quarterly') }}
    union all
    select * from {{ ref('price_index_monthly') }}

)

select * from series
where (isfinite(index_raw) and index_raw > 0) is not true
