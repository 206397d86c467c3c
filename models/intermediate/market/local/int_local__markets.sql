with quarters as (

    select
        department_code,
        property_type,
        quarter,
        sum(sales_count) as sales_count,
        quarter - lag(quarter) over (partition by department_code, property_type order by quarter) as step
    from {{ ref('int_local__counts') }}
    group by department_code, property_type, quarter

),

-- A year without a sale ends a spell. A few sales far from the others, such as a mistyped year,
-- so never stretch a series or become its base.
numbered as (

    select
        *,
        count(*) filter (where step > 4) over (partition by department_code, property_type order by quarter) as spell
    from quarters

),

spells as (

    select
        department_code,
        property_type,
        min(quarter) as first_quarter,
        max(quarter) as last_quarter,
        sum(sales_count) as spell_sales,
        spell_sales >= {{ setting('min_reference_sales') }} or (
            sum(spell_sales) over market >= {{ setting('min_reference_sales') }}
            and 10 * spell_sales > max(spell_sales) over market
        ) as is_enough
    from numbered
    group by department_code, property_type, spell
    window market as (partition by department_code, property_type)

),

own_spans as (

    select
        department_code,
        property_type,
        sum(spell_sales)::bigint as sales_count,
        min(first_quarter) filter (where is_enough) as own_first,
        max(last_quarter) filter (where is_enough) as own_last,
        min(own_first) over (partition by department_code) as earliest,
        max(own_last) over (partition by department_code) as latest
    from spells
    group by department_code, property_type

),

-- A type that seldom sells goes as far as the other, if that is within a year of its own sales.
spans as (

    select
        department_code,
        property_type,
        sales_count,
        if(own_first - earliest <= 4, earliest, own_first) as first_quarter,
        if(latest - own_last <= 4, latest, own_last) as last_quarter
    from own_spans

),

complete_years as (

    select spans.department_code, spans.property_type, quarters.quarter // 4 as year
    from spans
    inner join quarters
        on
            spans.department_code = quarters.department_code
            and quarters.quarter between spans.first_quarter and spans.last_quarter
    group by all
    having count(distinct quarters.quarter) = 4

),

bases as (

    select
        department_code,
        property_type,
        first(year order by year != coalesce({{ setting('base_year') }}, 2015), year) as base_year
    from complete_years
    group by all

),

strays as (

    select spans.department_code, spans.property_type, sum(quarters.sales_count) as sales_count
    from spans
    inner join quarters
        on
            spans.department_code = quarters.department_code
            and spans.property_type = quarters.property_type
            and quarters.quarter not between spans.first_quarter and spans.last_quarter
    group by all

)

select
    spans.*,
    coalesce(strays.sales_count, 0)::bigint as stray_sales,
    coalesce(bases.base_year::varchar, spans.first_quarter // 4 || '-Q' || spans.first_quarter % 4 + 1) as base_period,
    coalesce(range(4 * bases.base_year, 4 * bases.base_year + 4), [spans.first_quarter]) as base_quarters,
    case when spans.first_quarter is null then 'too_few_sales' end as reason
from spans
left join bases on spans.department_code = bases.department_code and spans.property_type = bases.property_type
left join strays on spans.department_code = strays.department_code and spans.property_type = strays.property_type
