with from_sales as (

    select commune_code, median(latitude) as latitude, median(longitude) as longitude
    from {{ ref('int_homes__sales') }}
    where latitude is not null and commune_code is not null
    group by commune_code

),

centres as ({{ best_centres('from_sales') }})

select commune_code, latitude, longitude from centres
