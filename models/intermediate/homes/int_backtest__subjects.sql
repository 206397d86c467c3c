{%- set most = setting('backtest_sample_size') -%}
{#- A market's draw cannot depend on how many others there are. Unless asked, it is light enough for all of France. -#}
{%- set least = 300 if user_setting('backtest_sample_size') in (none, '') else most -%}

-- Each sale is valued as on the eve of its quarter, from a market that has enough sales by then.
with sales as not materialized (

    select sales.*, {{ market('sales') }} as market, date_trunc('quarter', sales.sale_date)::date as cutoff
    from {{ ref('int_homes__sales') }} as sales
    where sales.is_new_build is not true

),

counts as (

    select
        market,
        cutoff,
        count(*) as sales_count,
        row_number() over (partition by market order by cutoff desc) as age,
        sum(count(*)) over (partition by market order by cutoff) - count(*) as earlier_sales,
        sum(count(*)) over (partition by market order by cutoff desc) - count(*) as later_sales
    from sales
    group by market, cutoff

),

-- Each quarter takes a fit, so a busy market goes back only two, unless more than a year is asked for.
quarters as (

    select
        market,
        cutoff,
        count(*) over (partition by market) as quarter_count,
        least({{ most }} / quarter_count, greatest({{ least }} / quarter_count, sales_count / 10)) as quota
    from counts
    where
        age <= {{ setting('backtest_quarters') }}
        and earlier_sales >= {{ setting('min_reference_sales') }}
        and (age <= 2 or later_sales < 4 * {{ least }} or {{ setting('backtest_quarters') }} > 4)

),

-- Each quarter has its own quota, so that its sales never compete with later ones for a place.
drawn as (

    select sales.sale_id
    from sales
    inner join quarters on sales.market = quarters.market and sales.cutoff = quarters.cutoff
    qualify row_number() over (
        partition by sales.market, sales.cutoff
        -- An id may be a row's number, which other départements shift, so it comes last.
        order by
            hash(sales.sale_date, sales.surface_m2, sales.commune_code, sales.parcel_id, sales.latitude, sales.rooms),
            sales.price, sales.sale_id
    ) <= quarters.quota

)

select
    -- No id in a user's file starts with a tab.
    chr(9) || sale_id as subject_id,
    sale_id,
    sale_date,
    price,
    cutoff,
    cutoff - 1 as date,
    department_code,
    {{ home_columns() }}
from sales
where sale_id in (select drawn.sale_id from drawn)
