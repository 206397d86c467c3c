{% set threshold = setting('stratum_yearly_sales') %}

with volumes as (

    select property_type, department_code, is_late, sum(yearly_sales) as yearly_sales
    from {{ ref('int_index__places') }}
    where neighbourhood is null
    group by all

),

-- A département that starts late stands alone: the others' fits know nothing of its prices.
departments as (

    select
        volumes.*,
        departments.region_code,
        volumes.yearly_sales >= {{ threshold }} as is_large,
        sum(volumes.yearly_sales) filter (where not is_large and not volumes.is_late) over same_region
            as small_sales,
        arg_min(volumes.department_code, (volumes.yearly_sales, volumes.department_code))
        filter (where is_large and not volumes.is_late) over same_region as smallest_large_department
    from volumes
    inner join {{ ref('departments') }} as departments on volumes.department_code = departments.department_code
    window same_region as (partition by volumes.property_type, departments.region_code)

)

select
    property_type,
    department_code,
    case
        when is_large or is_late then department_code
        when small_sales >= {{ threshold }} then 'R' || region_code
        else smallest_large_department
    end as territory_code
from departments
