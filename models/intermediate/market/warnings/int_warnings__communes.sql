{{ config(tags='arpent_subject_inputs') }}

with sales as not materialized (

    select commune_code, latitude, longitude from {{ ref('int_valuation__pool') }}
    where source = 'sale'

),

sold as (

    select commune_code, count(latitude) as located, median(latitude) as latitude, median(longitude) as longitude
    from sales
    group by commune_code

),

-- The farthest sales of a commune may themselves be misplaced.
reaches as (

    select sold.commune_code, quantile_disc({{ distance_km('sold', 'sales') }}, 0.995) as reach_km
    from sales
    inner join sold on sales.commune_code = sold.commune_code
    where sold.located >= {{ warning_limit('sales_to_map_a_commune') }}
    group by sold.commune_code

),

-- The sales of Paris, Lyon and Marseille are filed under their arrondissements.
sold_cities as (

    select distinct communes.city_code
    from {{ ref('communes') }} as communes
    semi join sold on communes.commune_code = sold.commune_code

),

communes as (

    select
        communes.*,
        coalesce(sold.commune_code, sold_cities.city_code) is not null as has_sales,
        coalesce(sold.latitude, towns.latitude) as latitude,
        coalesce(sold.longitude, towns.longitude) as longitude
    from {{ ref('communes') }} as communes
    left join sold on communes.commune_code = sold.commune_code
    left join sold_cities on communes.commune_code = sold_cities.city_code
    left join {{ ref('town_centres') }} as towns on communes.commune_code = towns.commune_code

),

-- A village that nothing locates lies somewhere among the communes of its département that share these with it.
groupings as (

    select commune_code, postal_code as group_id, {{ warning_limit('postcode_radius_km') }} as least_radius_km
    from {{ ref('postal_codes') }}
    union all
    select commune_code, epci_code as group_id, {{ warning_limit('epci_radius_km') }} as least_radius_km
    from {{ ref('epci_communes') }}
    union all
    select commune_code, department_code as group_id, {{ warning_limit('department_radius_km') }} as least_radius_km
    from communes

),

members as (

    select groupings.*, communes.department_code, communes.latitude, communes.longitude
    from groupings
    inner join communes on groupings.commune_code = communes.commune_code

),

group_centres as (

    select department_code, group_id, median(latitude) as latitude, median(longitude) as longitude
    from members
    where latitude is not null
    group by department_code, group_id

),

borrowed as (

    select
        members.commune_code,
        centres.latitude,
        centres.longitude,
        greatest(
            members.least_radius_km,
            max({{ distance_km('centres', 'members') }}) over (partition by centres.department_code, centres.group_id)
        ) as doubt_km
    from members
    inner join group_centres as centres
        on members.department_code = centres.department_code and members.group_id = centres.group_id
    qualify members.latitude is null and row_number() over (
        partition by members.commune_code order by members.least_radius_km, members.group_id
    ) = 1

)

select
    communes.commune_code,
    communes.commune_name,
    communes.city_code,
    communes.population,
    communes.has_sales,
    coalesce(communes.latitude, borrowed.latitude) as latitude,
    coalesce(communes.longitude, borrowed.longitude) as longitude,
    coalesce(borrowed.doubt_km, 0) as doubt_km,
    coalesce(reaches.reach_km, {{ warning_limit('commune_radius_km') }}) as reach_km
from communes
left join borrowed on communes.commune_code = borrowed.commune_code
left join reaches on communes.commune_code = reaches.commune_code
