-- By département and type, then in all. Ranges are not summed: the errors of many homes partly cancel.
with totals as (

    select
        department_code,
        property_type,
        grouping(department_code) = 1 as is_whole,
        count(*) as subjects_count,
        count(price_estimate) as estimated_count,
        sum(price_estimate)::bigint as price_estimate,
        count(indexed_value) as revalued_count,
        -- Only of the homes that were revalued, so that the two compare.
        round(fsum(purchase_price) filter (where indexed_value is not null), 2) as purchase_price,
        sum(indexed_value)::bigint as indexed_value,
        sum(prudent_value)::bigint as prudent_value,
        min(revaluation_date) filter (where indexed_value is not null) as first_revaluation_date,
        max(revaluation_date) filter (where indexed_value is not null) as last_revaluation_date,
        count(warning_codes) as warned_count
    from results
    group by rollup(department_code, property_type)
    having grouping(department_code) = grouping(property_type)

)

select
    case when is_whole then 'all' else coalesce(totals.department_code, 'unknown') end as department_code,
    departments.area_name as department_name,
    case when is_whole then 'all' else coalesce(totals.property_type, 'unknown') end as property_type,
    totals.* exclude (
        department_code, property_type, is_whole, first_revaluation_date, last_revaluation_date, warned_count
    ),
    round(totals.indexed_value / totals.purchase_price - 1, 4) as change_since_purchase,
    totals.first_revaluation_date,
    totals.last_revaluation_date,
    totals.warned_count
from totals
left join areas as departments on totals.department_code = departments.area_id and departments.area_level = 'department'
order by is_whole, totals.department_code, totals.property_type
