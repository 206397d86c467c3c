with settled as (

    select * from {{ ref('int_index__settled_values') }}
    where frequency = 'quarterly' and not is_legacy

),

both_builds as (

    select department_code, sale_date, price, true as is_previous from {{ raw_rows('previous', ['sales']) }}
    union all
    select department_code, sale_date, price, false as is_previous from {{ ref('int_homes__sales') }}
    where exists (select 1 from settled)

),

prices as (

    select department_code, sale_date, price, count_if(is_previous) as before, count_if(not is_previous) as now
    from both_builds
    group by all

),

quarters as (

    select
        department_code,
        {{ quarter_end('sale_date') }} as period,
        sum(before) as sales_before,
        sum(now) as sales_now,
        sum(least(before, now)) as sales_in_both
    from prices
    group by all

),

-- Releases differ by a few late or corrected deeds.
departments as (

    select
        quarters.department_code,
        sum(sales_in_both) / sum(greatest(sales_before, sales_now)) filter (where sales_before > 0 and sales_now > 0)
            as common_share
    from quarters
    semi join settled
        on
            settled.area_level = 'department'
            and quarters.department_code = settled.area_id
            and quarters.period = settled.period
    group by quarters.department_code

),

-- An area of the user's keeps its id when its communes change.
custom_areas as (

    select settled.area_id
    from settled
    inner join {{ ref('int_index__areas') }} as areas on {{ same_series('settled', 'areas') }}
    inner join {{ ref('int_index__chained') }} as own
        on areas.series_key = own.series_key and settled.period = own.period
    where settled.area_level = 'custom' and settled.property_type = 'all'
    group by settled.area_id
    having sum(own.sales_count) / sum(settled.sales_count) not between 0.9 and 1 / 0.9

),

pooled_strata as (

    select stratum_id, string_agg(distinct department_code, ', ' order by department_code) as departments
    from {{ ref('int_index__commune_strata') }}
    where stratum_id in (select kept.stratum_id from {{ ref('int_index__kept_places') }} as kept)
    group by property_type, stratum_id
    having count(distinct department_code) > 1

)

select
    'previous_sales' as topic,
    format(
        'The previous build is of other sales in {} départements: in {}, only {:.0f}% are in both. '
        || 'The index is chained on it all the same.',
        count(*), arg_min(department_code, (common_share, department_code)), 100 * min(common_share)
    ) as message
from departments
where common_share < 0.9
having count(*) > 0
union all
select
    'previous_sales' as topic,
    format(
        'These sales have no settled quarter of départements {}: their settled values are kept, and wider areas go '
        || 'on with the others.',
        string_agg(department_code, ', ' order by department_code)
    ) as message
from departments
where common_share is null
having count(*) > 0
union all
select
    'previous_sales' as topic,
    format('Your area {} had other sales in the previous build: if its communes changed, give it a new id.', area_id)
        as message
from custom_areas
union all
select
    'previous_strata' as topic,
    format(
        '{} strata kept from the previous build pool départements, such as {}, which so share one index: see '
        || 'own_share. To part them, give strata_path.',
        count(*), min(departments)
    ) as message
from pooled_strata
having count(*) > 0
