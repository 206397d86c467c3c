with from_sales as (

    select commune_code, median(latitude) as latitude, median(longitude) as longitude
    from {{ ref('int_homes__sales') }}
    where latitude is not null and commune_code is not null
    group by commune_code

),

candidates as (

    select 1 as precedence, commune_code, latitude, longitude
    from {{ ref('int_index__given_centres') }}
    where reason is null
    union all by name
    select 2 as precedence, * from {{ ref('large_cities') }}
    union all by name
    select 3 as precedence, * from from_sales

)

select commune_code, latitude, longitude
from candidates
qualify row_number() over (partition by commune_code order by precedence) = 1
