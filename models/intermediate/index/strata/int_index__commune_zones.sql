with communes as (

    select
        *,
        dense_rank() over (order by property_type, stratum_id)::integer as stratum_key
    from {{ ref('int_index__commune_strata') }}

),

places as (

    select *, stratum_key as territory, commune_code as place
    from communes
    where pinned_zone_id is null

),

grouped as ({{ group_by_price_level('places', setting('zone_yearly_sales')) }}),

named_neighbourhoods as (

    select property_type, commune_code, sum(yearly_sales) as yearly_sales
    from {{ ref('int_index__places') }}
    where neighbourhood != ''
    group by all

)

select
    communes.stratum_key,
    communes.property_type,
    communes.stratum_id,
    communes.department_code,
    communes.commune_code,
    coalesce(
        communes.pinned_zone_id,
        communes.stratum_id || '-z' || grouped.group_number || case
            when
                sum(named_neighbourhoods.yearly_sales) over (partition by communes.stratum_key, grouped.group_number)
                >= 2 * {{ setting('zone_yearly_sales') }}
                then '/*'
            else ''
        end
    ) as zone_id
from communes
left join grouped on communes.stratum_key = grouped.territory and communes.commune_code = grouped.place
left join named_neighbourhoods
    on
        communes.property_type = named_neighbourhoods.property_type
        and communes.commune_code = named_neighbourhoods.commune_code
