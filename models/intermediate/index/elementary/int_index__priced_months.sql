with months as (

    select
        fits.fit_key,
        months.*,
        months.month between fits.reference_start and fits.reference_end as is_in_reference
    from {{ ref('int_index__stratum_months') }} as months
    inner join {{ ref('int_index__fit_periods') }} as fits
        on
            months.stratum_key = fits.stratum_key
            and months.month between fits.first_period - interval 2 months and fits.last_period

),

compared as (

    select
        *,
        date_trunc('quarter', month) as quarter,
        not bool_or(is_in_reference) over (partition by fit_key, commune_code) as is_new_commune,
        not bool_or(is_in_reference) over (partition by fit_key, department_code) as is_new_department
    from months

)

-- A fit knows nothing of the price level of a place that it never saw. The odd sale in such a
-- village is noise; a whole new town would pass its level off as a change.
select
    fit_key,
    stratum_key,
    commune_code,
    month,
    sales_count,
    is_new_department or (is_new_commune and (
        sum(sales_count) over (partition by fit_key, quarter, commune_code) >= 5
        or 4 * sum(sales_count * is_new_commune::integer) over same_quarter > sum(sales_count) over same_quarter
    )) as is_held_out
from compared
window same_quarter as (partition by fit_key, quarter)
