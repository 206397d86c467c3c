with series as (

    select * from {{ ref('price_index_quarterly') }}
    union all
    select * from {{ ref('price_index_monthly') }}

)

select * from series
where (
    isfinite(index_raw) and index_raw > 0
    and (is_legacy or isfinite(standard_error))
    and (seasonal_status != 'ok' or isfinite(index_sa))
) is not true
