with series as (

    select * from {{ ref('int_index__areas') }}

),

counts as (

    select * from {{ ref('int_index__sales_counts') }}

),

active_departments as (

    select distinct series.area_id as department_code, counts.period
    from counts
    inner join series on counts.series_key = series.series_key and series.area_level = 'department'

),

-- Arithmetic across départements.
links as (

    select
        departments.series_key,
        departments.link_year,
        departments.period,
        departments.is_opening,
        {{ stable_sum('departments.department_share * departments.link_index') }}
        / {{ stable_sum('departments.department_share * departments.previous_link_index') }} as step,
        {{ stable_sum('departments.observed_value') }} / nullif({{ stable_sum('departments.stock_value') }}, 0)
            as observed_share,
        coalesce(1 - observed_share, 1) as imputed_share,
        {{ stable_sum('departments.stock_value') }} as stock_value,
        bool_or(departments.is_backcast) as is_backcast,
        bool_or(departments.has_imputed_part) as has_imputed_part,
        bool_or(active_departments.period is not null) as department_has_sales
    from {{ ref('int_index__department_links') }} as departments
    left join active_departments
        on
            departments.department_code = active_departments.department_code
            and departments.period = active_departments.period
    group by all

)

select
    links.* exclude (step, observed_share, has_imputed_part, department_has_sales),
    -- The steps multiply to Σ w · I(t/t₀) while the parts stay the same, and do not jump when one joins.
    list_product(list(links.step) over (
        partition by links.series_key, links.link_year, links.is_opening, {{ track('links.period') }}
        order by links.period
    )) as link_index,
    coalesce(counts.sales_count, 0) as sales_count,
    coalesce(counts.own_share, 0) as own_share,
    -- A stratum is not shown following other départements before its data starts or after it ends.
    (series.area_level = 'stratum' and links.has_imputed_part and (
        links.department_has_sales
        or links.period between min(counts.period) over same_series and max(counts.period) over same_series
    ))
    -- Its only sales were absurd.
    or coalesce(counts.sales_count > 0 and links.observed_share = 0, false) as is_imputed
from links
inner join series on links.series_key = series.series_key
left join counts on links.series_key = counts.series_key and links.period = counts.period
window same_series as (partition by links.series_key)
