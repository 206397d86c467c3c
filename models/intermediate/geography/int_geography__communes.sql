with communes as (

    select * from {{ ref('communes') }}

),

departments as (

    select * from {{ ref('departments') }}

)

select
    communes.commune_code,
    communes.commune_name,
    communes.city_code,
    epcis.epci_code,
    communes.department_code,
    departments.region_code,
    departments.is_in_dvf,
    communes.population,
    communes.commune_code in (
        select arrondissements.city_code from communes as arrondissements
        where arrondissements.city_code is not null
    ) as has_arrondissements
from communes
inner join departments on communes.department_code = departments.department_code
left join {{ ref('epci_communes') }} as epcis
    on coalesce(communes.city_code, communes.commune_code) = epcis.commune_code
