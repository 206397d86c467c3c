with communes as (

    select * from {{ ref('communes') }}

),

-- Without the urban units, an agglomeration is still known to hold its city.
cities as (

    select
        unnest(['urban_unit_59702', 'urban_unit_00760', 'urban_unit_00759']) as area_id,
        unnest(['59350', '69123', '13055']) as city_code

),

area_communes as (

    select area_level, area_id, commune_code from {{ ref('int_geography__area_communes') }}
    union all
    select 'group' as area_level, cities.area_id, communes.commune_code
    from cities
    inner join communes on cities.city_code in (communes.commune_code, communes.city_code)

),

-- Our country holds Mayotte, and INSEE's does not.
members as (

    select distinct geographies.geography, communes.commune_code, communes.department_code, communes.population
    from {{ ref('insee_geographies') }} as geographies
    inner join area_communes
        on geographies.area_level = area_communes.area_level and geographies.area_id = area_communes.area_id
    inner join communes on area_communes.commune_code = communes.commune_code
    where geographies.area_level != 'country' and geographies.geography in (
        select given.geography from {{ ref('int_revaluation__official_values') }} as given
        where given.reason is null
    )

),

sizes as (

    select geography, sum(population) as population from members
    group by geography

),

departments as (

    select department_code, count(*) as commune_count from communes
    group by department_code

),

places as (

    select geography, commune_code as place_code from members
    union all
    select members.geography, members.department_code as place_code
    from members
    inner join departments on members.department_code = departments.department_code
    group by members.geography, members.department_code, departments.commune_count
    having count(*) = departments.commune_count

)

select places.place_code, list(places.geography order by sizes.population, places.geography) as geographies
from places
inner join sizes on places.geography = sizes.geography
where places.place_code in (select wanted.place_code from {{ homes_ref('int_revaluation__places') }} as wanted)
group by places.place_code
