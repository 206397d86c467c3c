{# One centre a commune: the user's, else that of the seed of large cities, else that in `from_sales`. #}
{% macro best_centres(from_sales) %}
    select * exclude (precedence)
    from (
        select 1 as precedence, commune_code, latitude, longitude
        from {{ ref('int_index__given_centres') }}
        where reason is null
        union all by name
        select 2 as precedence, * from {{ ref('large_cities') }}
        union all by name
        select 3 as precedence, * from {{ from_sales }}
    )
    qualify row_number() over (partition by commune_code order by precedence) = 1
{% endmacro %}
