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
        coalesce(sum(sales_count) filter (where is_in_reference) over same_commune, 0) as reference_sales,
        reference_sales = 0 as is_new_commune,
        not bool_or(is_in_reference) over (partition by fit_key, department_code) as is_new_department
    from months
    window same_commune as (partition by fit_key, commune_code)

),

counted as (

    select
        *,
        sum(sales_count) over same_quarter as quarter_sales,
        sum(sales_count * is_new_commune::integer) over same_quarter as new_sales,
        -- Where villages sell once in years, so many sales fall in new ones by chance (Good and Turing).
        count_if(is_in_reference and reference_sales = 1) over (partition by fit_key)
        / sum(sales_count * is_in_reference::integer) over (partition by fit_key) as usual_share,
        quarter_sales * usual_share + 3 * sqrt(quarter_sales * usual_share * (1 - usual_share)) as most_by_chance
    from compared
    window same_quarter as (partition by fit_key, quarter)

)

-- A fit knows nothing of the price level of a place that it never saw. A whole new town would pass its level off
-- as a change. But so would leaving out the odd sales in villages, since the reference period has its own.
select
    fit_key,
    stratum_key,
    commune_code,
    month,
    sales_count,
    is_new_department or (is_new_commune and (
        sum(sales_count) over (partition by fit_key, quarter, commune_code) >= 5
        or new_sales > greatest(quarter_sales / 4, most_by_chance)
    )) as is_held_out
from counted
