{#
    Each sale of a home that was sold before, with `earlier_date` and `earlier_price`. A home resold within six
    months, or whose area moved by over a tenth, has been worked on or is another.
#}
{% macro resales(sales) %}
    with homes as not materialized (

        select *, hash(commune_code, property_type, dwelling_id) as home_key
        from {{ sales }}
        where dwelling_id is not null

    )

    select
        * exclude (home_key),
        lag(sale_date) over same_home as earlier_date,
        lag(price) over same_home as earlier_price
    from homes
    where home_key in (select home_key from homes group by home_key having count(*) > 1)
    window same_home as (partition by home_key order by sale_date, sale_id)
    qualify
        sale_date >= earlier_date + interval 6 months
        and surface_m2 / lag(surface_m2) over same_home between 0.9 and 1.1
{% endmacro %}
