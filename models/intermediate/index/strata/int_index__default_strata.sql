{%- set threshold = setting('stratum_yearly_sales') -%}

-- Prices play no part: a village that looked cheap by chance in the reference period would then seem to rise.
with communes as (

    select
        types.property_type,
        communes.commune_code,
        communes.city_code,
        communes.department_code,
        communes.population,
        coalesce(places.sales_count, 0) as sales_count,
        coalesce(places.yearly_sales, 0) as yearly_sales,
        places.median_price,
        types.property_type || '-' || communes.department_code as market,
        market || ' ' || coalesce(communes.epci_code, '') as epci
    from {{ ref('int_geography__communes') }} as communes
    cross join (values ('apartment'), ('house')) as types (property_type)
    left join {{ ref('int_index__places') }} as places
        on
            types.property_type = places.property_type
            and communes.commune_code = places.commune_code
            and places.neighbourhood is null

),

-- Intercommunalités are lined up from rural to urban, by the size of the commune where their people live.
epcis as (

    select
        market as territory,
        epci as place,
        sum(yearly_sales) as yearly_sales,
        ln((1 + sum(population::bigint * population)) / (1 + sum(population))) as position
    from communes
    where yearly_sales < {{ threshold }}
    group by all

),

epci_groups as ({{ group_places('epcis', threshold) }}),

-- A group that has the sales for several strata is cut by the size of its communes.
small_communes as (

    select
        communes.market || ' ' || epci_groups.group_number as territory,
        communes.market || ' ' || communes.commune_code as place,
        communes.yearly_sales,
        communes.population as position
    from communes
    inner join epci_groups on communes.epci = epci_groups.place
    where communes.yearly_sales < {{ threshold }}

),

size_groups as ({{ group_places('small_communes', threshold) }}),

grouped as (

    select
        communes.*,
        coalesce(size_groups.territory || ' ' || size_groups.group_number, communes.commune_code) as group_name,
        sum(communes.population) over (partition by communes.market, group_name) as group_size
    from communes
    left join size_groups on communes.market || ' ' || communes.commune_code = size_groups.place

)

select
    * exclude (population, market, epci, group_name, group_size),
    market || '-' || dense_rank() over (partition by market order by group_size desc, group_name asc) as stratum_id
from grouped
