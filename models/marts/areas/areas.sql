with communes as (

    select * from {{ ref('int_geography__communes') }}

),

sales as (

    select distinct commune_code from {{ ref('sales') }}

),

-- A wider area is at the centre of the people of its located communes.
centres as (

    select centres.*, if(communes.has_arrondissements, 1, 1 + coalesce(communes.population, 0)) as weight
    from {{ ref('int_local__centres') }} as centres
    inner join communes on centres.commune_code = communes.commune_code

),

-- A stratum that the user pins may bear one id for flats and for houses.
strata as (

    select area_id, min_by(area_name, property_type) as area_name
    from {{ ref('int_index__areas') }}
    where area_level = 'stratum'
    group by area_id

),

members as (

    select area_level, area_id, area_name, commune_code from {{ ref('int_geography__area_communes') }}
    union all
    select 'commune' as area_level, commune_code as area_id, commune_name as area_name, commune_code from communes
    union all
    select 'epci' as area_level, epcis.epci_code as area_id, epcis.epci_name as area_name, communes.commune_code
    from communes
    inner join {{ ref('epcis') }} as epcis on communes.epci_code = epcis.epci_code
    union all
    select distinct
        'stratum' as area_level,
        zones.stratum_id as area_id,
        coalesce(strata.area_name, zones.stratum_id) as area_name,
        zones.commune_code
    from {{ ref('int_index__commune_zones') }} as zones
    left join strata on zones.stratum_id = strata.area_id

),

-- An area that is no longer defined stays for the settled values of its index.
former_areas as (

    select series.area_level, series.area_id, min(series.area_name) as area_name, false as has_sales
    from {{ ref('int_index__areas') }} as series
    anti join members on series.area_level = members.area_level and series.area_id = members.area_id
    group by all

),

areas as (

    select
        members.area_level,
        members.area_id,
        members.area_name,
        case when count(distinct communes.department_code) = 1 then min(communes.department_code) end
            as department_code,
        case when count(distinct communes.region_code) = 1 then min(communes.region_code) end as region_code,
        -- Paris, Lyon and Marseille are counted in their arrondissements, wherever those are members too.
        sum(communes.population) filter (where members.area_level = 'commune' or not communes.has_arrondissements)
            as population,
        count(sales.commune_code) > 0 as has_sales,
        {{ exact_sum('centres.weight * centres.latitude') }} / sum(centres.weight) as latitude,
        {{ exact_sum('centres.weight * centres.longitude') }} / sum(centres.weight) as longitude
    from members
    inner join communes on members.commune_code = communes.commune_code
    left join sales on members.commune_code = sales.commune_code
    left join centres on members.commune_code = centres.commune_code
    group by members.area_level, members.area_id, members.area_name
    union all by name
    select * from former_areas

),

regions as (

    select distinct region_code, region_name from {{ ref('departments') }}

)

select
    areas.area_level,
    areas.area_id,
    areas.area_name,
    areas.department_code,
    departments.department_name,
    areas.region_code,
    regions.region_name,
    areas.population::bigint as population,
    areas.has_sales,
    round(areas.latitude, 6) as latitude,
    round(areas.longitude, 6) as longitude
from areas
left join {{ ref('departments') }} as departments on areas.department_code = departments.department_code
left join regions on areas.region_code = regions.region_code
