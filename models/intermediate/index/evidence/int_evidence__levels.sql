with compared as (

    select series_key from {{ ref('int_index__areas') }}
    where is_compared

),

official as (

    select chained.series_key, chained.period, ln(chained.level) as log_level
    from {{ ref('int_index__chained') }} as chained
    semi join compared on chained.series_key = compared.series_key
    where {{ track('chained.period') }} = 0

),

medians as (

    select members.series_key, {{ quarter_end('sales.month') }} as period, ln(median(sales.price_per_m2)) as log_level
    from {{ ref('int_index__sales') }} as sales
    inner join {{ ref('int_index__members') }} as members
        on sales.property_type = members.property_type and sales.commune_code = members.commune_code
    semi join compared on members.series_key = compared.series_key
    group by all

),

methods as (

    select 'official' as method, * from official
    union all by name
    select 'adjacent_periods' as method, * from {{ ref('int_evidence__adjacent_levels') }}
    union all by name
    select 'repeat_sales' as method, * from {{ ref('int_evidence__repeat_levels') }}
    union all by name
    select 'median' as method, * from medians

)

select methods.*
from methods
semi join official on methods.series_key = official.series_key and methods.period = official.period
