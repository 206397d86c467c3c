with first_periods as (

    select department_code, min(reference_end) as reference_end
    from {{ ref('int_index__first_periods') }}
    group by department_code

),

-- A sale in an arrondissement also places its city.
points as (

    select
        unnest([communes.commune_code, communes.city_code]) as commune_code,
        sales.month,
        sales.latitude,
        sales.longitude,
        first_periods.reference_end
    from {{ ref('int_index__sales') }} as sales
    inner join {{ ref('communes') }} as communes on sales.commune_code = communes.commune_code
    left join first_periods on sales.department_code = first_periods.department_code
    where sales.latitude is not null

),

-- Later sales must not move a centre, as they would move published values with it.
cutoffs as (

    select commune_code, min(month) as first_month, greatest(min(reference_end), min(month)) as cutoff
    from points
    group by commune_code

),

from_sales as (

    select
        cutoffs.*,
        median(points.latitude) as latitude,
        median(points.longitude) as longitude
    from points
    inner join cutoffs on points.commune_code = cutoffs.commune_code and points.month <= cutoffs.cutoff
    group by all

),

chosen as ({{ best_centres('from_sales') }}),

centres as (

    select
        chosen.*,
        communes.department_code,
        communes.region_code = '11' as is_in_ile_de_france,
        {{ is_large_commune('communes') }} as is_large
    from chosen
    inner join {{ ref('int_geography__communes') }} as communes on chosen.commune_code = communes.commune_code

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
        when cities.first_month is null then true
        -- A city that only its sales locate must move no distance in another département, nor one already in use.
        else cities.department_code = centres.department_code and (cities.first_month <= centres.cutoff) is not false
    end
group by all
