with compared as (

    select series_key from {{ ref('int_index__areas') }}
    where is_compared

),

homes as not materialized (

    select *, hash(commune_code, property_type, dwelling_id) as home_key
    from {{ ref('int_index__sales') }}
    where dwelling_id is not null

),

resold as (

    select home_key from homes
    group by home_key
    having count(*) > 1

),

sales as (

    select
        commune_code,
        property_type,
        sale_id,
        sale_date,
        {{ quarter_end('month') }} as second_period,
        lag(second_period) over same_home as first_period,
        ln(price / lag(price) over same_home) as log_change,
        sale_date >= lag(sale_date) over same_home + interval 6 months as is_held,
        surface_m2 / lag(surface_m2) over same_home as surface_ratio
    from homes
    where home_key in (select resold.home_key from resold)
    window same_home as (partition by home_key order by sale_date, sale_id)

)

-- A home resold within six months, or whose area moved by over a tenth, has been worked on or is another.
select
    members.series_key,
    (md5_number(sales.sale_id) % 5)::integer as fold,
    sales.first_period,
    sales.second_period,
    count(*) as pair_count,
    {{ stable_sum('sales.log_change') }} as log_change,
    list(sales.log_change order by sales.log_change) as pair_log_changes
from sales
inner join {{ ref('int_index__members') }} as members
    on sales.property_type = members.property_type and sales.commune_code = members.commune_code
semi join compared on members.series_key = compared.series_key
where sales.is_held and sales.surface_ratio between 0.9 and 1.1
group by all
