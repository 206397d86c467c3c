with bounds as (

    select * from {{ ref('int_sales__local_bounds') }}

),

bounded_sales as not materialized (

    select
        sales.*,
        coalesce(in_commune.lowest_price_per_m2, in_department.lowest_price_per_m2) as lowest,
        coalesce(in_commune.highest_price_per_m2, in_department.highest_price_per_m2) as highest,
        sales.surface_m2 * sqrt(lowest * highest) as usual_price,
        coalesce(sales.price / sales.surface_m2 not between lowest and highest, false) as is_atypical_price
    from {{ ref('int_sales__screened') }} as sales
    left join bounds as in_commune
        on
            sales.property_type = in_commune.property_type
            and date_trunc('quarter', sales.date)::date = in_commune.quarter
            and sales.commune_code = in_commune.place
    left join bounds as in_department
        on
            sales.property_type = in_department.property_type
            and date_trunc('quarter', sales.date)::date = in_department.quarter
            and sales.department_code = in_department.place

),

-- Homes with one day, one price and one building are twins, or share the price of their block.
homes as not materialized (

    select
        sale_id,
        date,
        price,
        surface_m2,
        look_alike_key is not null as may_be_one_deed,
        coalesce(look_alike_key::varchar, {{ building() }}) as building,
        is_own_layout,
        is_atypical_price,
        usual_price
    from bounded_sales
    where building is not null and coalesce(reason, 'implausible_') like 'implausible_%'

),

shared_prices as (

    select hash(date, price, building) as price_key from homes
    group by price_key
    having count(*) > 1

),

blocks as (

    select date, price, building
    from homes
    where hash(date, price, building) in (select shared_prices.price_key from shared_prices)
    group by date, price, building, may_be_one_deed
    having count(*) > 1 and case
        when count(usual_price) < count(*) then may_be_one_deed
        -- DVF records them as separate deeds, and is believed unless the price is out of range.
        when not (may_be_one_deed or bool_or(is_own_layout is true) or bool_and(is_atypical_price)) then false
        -- Neighbours of unlike sizes seldom fetch the same price by chance.
        when not may_be_one_deed and max(surface_m2) > 1.1 * min(surface_m2) then price > avg(usual_price)
        -- Nearer, in logs, to what they are worth together than to what one is worth.
        else price > sqrt(avg(usual_price) * sum(usual_price))
    end

),

homes_of_blocks as (

    select
        homes.sale_id,
        case when homes.may_be_one_deed then 'several_dwellings' else 'block_price' end as reason
    from homes
    semi join blocks
        on homes.date = blocks.date and homes.price = blocks.price and homes.building = blocks.building

),

atypical_prices as (

    select sale_id from bounded_sales
    where is_atypical_price

)

select
    coalesce(atypical_prices.sale_id, homes_of_blocks.sale_id) as sale_id,
    atypical_prices.sale_id is not null as is_atypical_price,
    homes_of_blocks.reason
from atypical_prices
full join homes_of_blocks on atypical_prices.sale_id = homes_of_blocks.sale_id
