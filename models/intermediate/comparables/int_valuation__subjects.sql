-- The backtest goes through the same models as the user's subjects.
with homes as (

    select * from {{ homes_ref('int_subjects__screened') }}
    where reason is null
    union all by name
    select * from {{ ref('int_backtest__subjects') }}
    where not {{ is_one_off() }}

),

subjects as (

    select *, {{ stated_equipment() }} as equipment from homes

),

pool as (

    select max(comparable_date) as latest_date from {{ ref('int_valuation__pool') }}

),

flats_only as (

    select coalesce(list(equipment), []) as equipment
    from {{ ref('equipment_rates') }}
    where is_for_flats_only

)

select
    subjects.subject_id,
    -- DVF lags by months: today's date would find nothing.
    coalesce(subjects.date, pool.latest_date) as valuation_date,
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
cross join pool
cross join flats_only
