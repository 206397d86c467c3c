with markets as (

    select * from {{ ref('int_local__markets') }}
    where reason is null

),

communes as (

    select * from {{ ref('int_geography__communes') }}

),

-- An arrondissement is as urban as its city.
places as (

    select
        communes.department_code,
        communes.commune_code,
        communes.epci_code,
        not communes.has_arrondissements as is_published,
        if(communes.has_arrondissements, 0, communes.population) as population,
        ln(least(greatest(coalesce(cities.population, communes.population), 100), 100000)) as log_population
    from communes
    left join communes as cities on communes.city_code = cities.commune_code
    union all by name
    select distinct department_code, department_code as commune_code, false as is_published from markets

),

counts as (

    select counts.property_type, counts.commune_code, sum(counts.sales_count) as sales_count
    from {{ ref('int_local__counts') }} as counts
    semi join markets
        on
            counts.department_code = markets.department_code
            and counts.property_type = markets.property_type
            and counts.quarter between markets.first_quarter and markets.last_quarter
    group by all

),

members as (

    select
        markets.property_type,
        places.*,
        -- By sales, and by people where an area has none.
        coalesce(counts.sales_count, 0) + (1 + coalesce(places.population, 0)) / 1e8 as weight
    from markets
    inner join places on markets.department_code = places.department_code
    left join counts on markets.property_type = counts.property_type and places.commune_code = counts.commune_code

),

usual_sizes as (

    select
        department_code,
        {{ stable_sum('weight * log_population') }} / {{ stable_sum('weight') }} as log_population
    from members
    where log_population is not null
    group by department_code

)

select
    members.department_code,
    members.property_type,
    members.commune_code,
    members.epci_code,
    -- A commune in no intercommunalité is a group of its own.
    coalesce(members.epci_code, members.commune_code) as parent_code,
    coalesce(members.log_population - usual_sizes.log_population, 0) as size,
    members.weight,
    members.is_published
from members
inner join usual_sizes on members.department_code = usual_sizes.department_code
