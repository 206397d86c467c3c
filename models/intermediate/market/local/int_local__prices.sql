with parts as (

    select * from {{ ref('int_local__parts') }}

),

fitted as (

    select
        parts.* exclude (commune_codes),
        parts.part_first_quarter + generate_subscripts(fits.log_prices, 1) - 1 as quarter,
        unnest(fits.log_prices) as log_price,
        unnest(fits.price_variances) as price_variance,
        unnest(fits.index_variances) as index_variance,
        unnest(fits.change_variances) as change_variance,
        unnest(fits.own_weights) as own_weight
    from parts
    inner join {{ ref('int_local__fits') }} as fits
        on
            parts.area_level = fits.area_level
            and parts.area_id = fits.area_id
            and parts.property_type = fits.property_type
            and parts.department_code = fits.department_code

),

-- The parts of an intercommunalité are fitted apart, so their errors are independent.
joined as (

    select
        area_level,
        area_id,
        property_type,
        quarter,
        main_department_code,
        base_period,
        list_contains(base_quarters, quarter) as is_in_base,
        {{ exact_sum('share * log_price') }} as log_price,
        {{ exact_sum('share ^ 2 * price_variance') }} as price_variance,
        {{ exact_sum('share ^ 2 * index_variance') }} as index_variance,
        {{ exact_sum('share ^ 2 * change_variance') }} as change_variance,
        {{ exact_sum('share * own_weight') }} as own_weight
    from fitted
    where quarter between area_first_quarter and area_last_quarter
    group by all

),

rebased as (

    select
        *,
        exp(log_price) as price_per_m2,
        100 * price_per_m2 / avg(price_per_m2) filter (where is_in_base) over (
            partition by area_level, area_id, property_type order by quarter
            rows between unbounded preceding and unbounded following
        ) as index,
        exp(log_price - lag(log_price, 4) over (partition by area_level, area_id, property_type order by quarter))
            as yearly_ratio
    from joined

),

members as (

    select area_level, area_id, property_type, unnest(commune_codes) as commune_code from parts

),

counts as (

    select
        members.area_level,
        members.area_id,
        members.property_type,
        counts.quarter,
        sum(counts.sales_count) as sales_count
    from members
    inner join {{ ref('int_local__counts') }} as counts
        on members.commune_code = counts.commune_code and members.property_type = counts.property_type
    group by all

),

names as (

    select 'commune' as area_level, commune_code as area_id, commune_name as area_name from {{ ref('communes') }}
    union all
    select 'epci' as area_level, epci_code as area_id, epci_name as area_name from {{ ref('epcis') }}
    union all
    select 'department' as area_level, department_code as area_id, department_name as area_name
    from {{ ref('departments') }}

)

select
    rebased.area_level,
    rebased.area_id,
    names.area_name,
    rebased.property_type,
    {{ quarter_start('rebased.quarter') }} as period,
    round(rebased.price_per_m2, 2) as price_per_m2,
    round(rebased.index, 4) as index,
    round(rebased.index * sqrt(rebased.index_variance), 4) as standard_error,
    round(rebased.price_per_m2 * sqrt(rebased.price_variance), 2) as price_error,
    round(rebased.yearly_ratio - 1, 6) as yearly_change,
    round(rebased.yearly_ratio * sqrt(rebased.change_variance), 6) as yearly_change_error,
    coalesce(counts.sales_count, 0)::bigint as sales_count,
    round(least(greatest(rebased.own_weight, 0), 1), 4) as own_weight,
    rebased.base_period,
    rebased.main_department_code as department_code
from rebased
left join names on rebased.area_level = names.area_level and rebased.area_id = names.area_id
left join counts
    on
        rebased.area_level = counts.area_level
        and rebased.area_id = counts.area_id
        and rebased.property_type = counts.property_type
        and rebased.quarter = counts.quarter
