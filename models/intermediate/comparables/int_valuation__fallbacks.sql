with pool as not materialized (

    select * from {{ ref('int_valuation__pool') }}

),

unmatched_subjects as (

    select subjects.*
    from {{ homes_ref('int_valuation__subjects') }} as subjects
    anti join {{ homes_ref('int_valuation__searches') }} as matched on subjects.subject_id = matched.subject_id

),

sale_days as (

    select distinct department_code, property_type, source, comparable_date from pool
    where {{ in_departments_of('unmatched_subjects') }}

),

last_sales as (

    select
        subjects.subject_id,
        subjects.department_code,
        types.property_type,
        sources.source,
        sale_days.comparable_date as last_date,
        -- Adverts after the valuation date count as of that day.
        least(last_date, subjects.valuation_date) - {{ setting('fallback_window_days') }}::integer + 1 as first_date
    from unmatched_subjects as subjects
    cross join (values ('apartment'), ('house')) as types (property_type)
    cross join (values ('sale'), ('listing')) as sources (source)
    asof inner join sale_days
        on
            subjects.department_code = sale_days.department_code
            and types.property_type = sale_days.property_type
            and sources.source = sale_days.source
            and subjects.search_until >= sale_days.comparable_date
    -- The other type serves only where the département has none of the subject's, and listings only
    -- where it has no sale: one recent advert would otherwise be the whole sample.
    qualify row_number() over (
        partition by subjects.subject_id
        order by types.property_type != subjects.property_type, sources.source != 'sale'
    ) = 1

),

windows as (

    select distinct department_code, property_type, source as window_source, first_date, last_date from last_sales

),

samples as (

    select
        windows.*,
        count(*) as department_sample_size,
        list_sort(list(distinct pool.commune_code)) as commune_codes,
        {{ trimmed('pool.price_per_m2') }} as kept
    from windows
    inner join pool
        on
            windows.department_code = pool.department_code
            and windows.property_type = pool.property_type
            and windows.window_source = pool.source
            and pool.comparable_date between windows.first_date and windows.last_date
    group by all

),

statistics as (

    select *, {{ trimmed_statistics('kept') }} from samples

)

select
    last_sales.subject_id,
    last_sales.property_type as comparable_type,
    statistics.department_sample_size,
    statistics.commune_codes,
    statistics.last_date as last_department_sale,
    least(statistics.first_quartile, statistics.mean) as low,
    statistics.mean,
    greatest(statistics.third_quartile, statistics.mean) as high
from last_sales
inner join statistics
    on
        last_sales.department_code = statistics.department_code
        and last_sales.property_type = statistics.property_type
        and last_sales.source = statistics.window_source
        and last_sales.first_date = statistics.first_date
        and last_sales.last_date = statistics.last_date
