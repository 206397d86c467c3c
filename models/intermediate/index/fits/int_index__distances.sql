with centres as (

    select
        centres.*,
        communes.region_code = '11' as is_in_ile_de_france,
        {{ is_large_commune('communes') }} as is_large
    from {{ ref('int_index__centres') }} as centres
    inner join {{ ref('int_geography__communes') }} as communes on centres.commune_code = communes.commune_code

),

cities as (

    select * from centres
    where is_large or commune_code = '75056'

)

select
    centres.commune_code,
    centres.is_in_ile_de_france,
    min({{ distance_km('centres', 'cities') }}) as distance_km
from centres
cross join cities
where
    case
        when centres.is_in_ile_de_france then cities.commune_code = '75056'
        -- A city whose sales start later must not move a distance that is already in use.
        else (cities.first_month <= centres.cutoff) is not false
    end
group by all
