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
        row_number() over (partition by market order by cutoff desc) as age,
        sum(count(*)) over (partition by market order by cutoff) - count(*) as earlier_sales,
        sum(count(*)) over (partition by market order by cutoff desc) - count(*) as later_sales,
        {{ setting('backtest_sample_size') }} / count(distinct market) over () as market_share
    from sales
    group by market, cutoff

),

-- Each quarter takes a fit, so past two a market goes no further back than its share of the sample needs.
quarters as (

    select market, cutoff
    from counts
    where
        age <= {{ setting('backtest_quarters') }}
        and earlier_sales >= {{ setting('min_reference_sales') }}
        and (age <= 2 or later_sales < 4 * market_share)

),

-- Each quarter has its own quota, so that its sales never compete with later ones for a place.
drawn as (

    select sales.sale_id
    from sales
    semi join quarters on sales.market = quarters.market and sales.cutoff = quarters.cutoff
    qualify row_number() over (
        partition by sales.cutoff
        order by hash(sales.sale_date, sales.surface_m2, sales.commune_code, sales.parcel_id), sales.sale_id
    ) <= {{ setting('backtest_sample_size') }} / (select count(distinct everyone.cutoff) from quarters as everyone)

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
