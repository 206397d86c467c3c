with sales as (

    select department_code, commune_code, date_trunc('month', sale_date)::date as month, count(*) as sales_count
    from {{ ref('sales') }}
    group by all

),

counts as (

    select 'department' as area_level, department_code as area_id, month, sum(sales_count)::bigint as sales_count
    from sales
    group by all
    union all
    select 'commune' as area_level, commune_code as area_id, month, sales_count
    from sales
    where commune_code is not null
    qualify median(sales_count) over (partition by commune_code) >= {{ setting('quality_min_monthly_sales') }}

),

-- An area's own months, and up to six on either side that the rest of the data covers.
months as (

    select
        area_level,
        area_id,
        median(sales_count) as overall_count,
        unnest(generate_series(
            greatest(min(month) - interval 6 month, (select min(sales.month) from sales)),
            least(max(month) + interval 6 month, (select max(sales.month) from sales)),
            interval 1 month
        ))::date as month,
        min(counts.month) as first_month,
        max(counts.month) as last_month
    from counts
    group by area_level, area_id

),

levels as (

    select
        months.area_level,
        months.area_id,
        months.month,
        coalesce(counts.sales_count, 0) as sales_count,
        coalesce(median(counts.sales_count) over around, months.overall_count) as usual_count
    from months
    left join counts
        on months.area_level = counts.area_level and months.area_id = counts.area_id and months.month = counts.month
    where
        months.month between months.first_month and months.last_month
        or months.month in (select sales.month from sales)
    window around as (
        partition by months.area_level, months.area_id order by months.month
        range between interval 6 month preceding and interval 6 month following exclude current row
    )

),

-- The season is that of the same month in other years. Without two of them, only August is known to be slow.
expectations as (

    select
        *,
        usual_count * case
            when count(nullif(sales_count, 0)) over other_years >= 2
                then median(nullif(sales_count, 0) / usual_count) over other_years
            when month(month) = 8 then 0.75
            else 1
        end as mean_count
    from levels
    window other_years as (
        partition by area_level, area_id, month(month)
        rows between unbounded preceding and unbounded following exclude current row
    )

),

judged as (

    select
        *,
        case
            -- A count varies by chance by about its square root, and there are many communes to be unlucky.
            when mean_count - sales_count <= sqrt(mean_count) * if(area_level = 'commune', 4, 2) then 'ok'
            when sales_count = 0 then 'missing'
            when sales_count < {{ setting('quality_min_share') }} * mean_count then 'partial'
            else 'ok'
        end as status,
        sum(sales_count) over (partition by area_level, area_id order by month) as sales_so_far
    from expectations

),

-- A year or more with no sale is one gap, such as between two files, and takes one row.
gaps as (

    select
        area_level,
        area_id,
        min(month) as month,
        max(month) as last_month,
        0 as sales_count,
        sum(round(mean_count)) as mean_count,
        'missing' as status
    from judged
    where judged.sales_count = 0
    group by area_level, area_id, sales_so_far
    having count(*) >= 12 and bool_or(judged.status = 'missing')

),

periods as (

    select judged.*, judged.month as last_month
    from judged
    anti join gaps
        on
            judged.area_level = gaps.area_level and judged.area_id = gaps.area_id
            and judged.month between gaps.month and gaps.last_month
    union all by name
    select gaps.*
    from gaps
    -- That of a département speaks for its communes.
    anti join gaps as wider
        on
            gaps.area_level = 'commune' and wider.area_level = 'department' and starts_with(gaps.area_id, wider.area_id)
            and gaps.month = wider.month and gaps.last_month = wider.last_month

)

select
    area_level, area_id, month, sales_count::bigint as sales_count, round(mean_count)::bigint as expected_count,
    status, last_month
from periods
