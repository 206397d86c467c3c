with previous as (

    select mart, property_type, commune_code, neighbourhood, stratum_id, zone_id, zone_yearly_sales
    from {{ ref('stg_previous') }}
    where mart in ('strata', 'zones')

),

located as ({{ with_present_commune('previous') }})

-- A market with no settled value has nothing to keep, and its strata were not drawn from its sales.
select located.* exclude (given_code, is_former_code, department_code)
from located
semi join {{ ref('int_index__settled_values') }} as settled
    on
        settled.area_level = 'department'
        and located.department_code = settled.area_id
        and located.property_type = settled.property_type
-- A commune that has absorbed others keeps its own stratum.
qualify row_number() over (
    partition by located.mart, located.property_type, located.commune_code, located.neighbourhood
    order by located.is_former_code, located.given_code
) = 1
