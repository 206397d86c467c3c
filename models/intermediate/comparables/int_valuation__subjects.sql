-- The backtest goes through the same models as the user's subjects.
with homes as (

    select * from {{ homes_ref('int_subjects__screened') }}
    where reason is null
    union all by name
    select * from {{ ref('int_backtest__subjects') }}
    where not {{ is_one_off() }}

),

subjects as (

    select * replace ({{ stated_condition() }} as condition), {{ stated_equipment() }} as equipment from homes

),

-- DVF lags by months: today's date would find nothing.
departments as (

    select
        department_code,
        max(comparable_date) as last_date,
        coalesce(max(comparable_date) filter (where source = 'sale'), last_date) as valuation_date
    from {{ ref('int_valuation__pool') }}
    where {{ in_departments_of('homes') }}
    group by department_code

),

flats_only as (

    select coalesce(list(equipment), []) as equipment
    from {{ ref('equipment_rates') }}
    where is_for_flats_only

)

select
    subjects.subject_id,
    subjects.date is not null as is_dated,
    coalesce(subjects.date, departments.valuation_date) as valuation_date,
    -- Without a date, a window runs on past the last sale, and so takes in the later adverts.
    coalesce(subjects.date, departments.last_date) as search_until,
    subjects.property_type,
    subjects.department_code,
    subjects.commune_code,
    subjects.postal_code,
    subjects.latitude,
    subjects.longitude,
    case when subjects.latitude is not null then subjects.radius_km end as radius_km,
    subjects.surface_m2,
    subjects.rooms,
    case when subjects.property_type = 'apartment' then subjects.floor end as floor,
    subjects.condition,
    list_filter(
        coalesce(subjects.equipment, []),
        lambda piece: subjects.property_type = 'apartment' or not list_contains(flats_only.equipment, piece)
    ) as equipment
from subjects
left join departments on subjects.department_code = departments.department_code
cross join flats_only
