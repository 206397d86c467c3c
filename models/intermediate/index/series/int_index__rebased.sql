with chained as (

    select * from {{ ref('int_index__chained') }}

),

years as (

    select
        area_level,
        area_id,
        property_type,
        year(period) as year,
        count(*) = 4 as is_complete,
        avg(level) as mean_level,
        min(period) as first_period,
        arg_min(level, period) as first_level
    from chained
    where {{ track('period') }} = 0
    group by all

),

bases as (

    select
        area_level,
        area_id,
        property_type,
        case when is_complete then year::varchar else year || '-Q' || quarter(first_period) end as base_period,
        case when is_complete then mean_level else first_level end as base_level
    from years
    qualify row_number() over (
        partition by area_level, area_id, property_type
        order by not is_complete, not (is_complete and year = {{ setting('base_year') }}), year
    ) = 1

)

select
    chained.* exclude (level),
    100 * chained.level / bases.base_level as index_raw,
    bases.base_period
from chained
inner join bases
    on
        chained.area_level = bases.area_level
        and chained.area_id = bases.area_id
        and chained.property_type = bases.property_type
