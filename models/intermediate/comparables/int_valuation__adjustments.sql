with subjects as (

    select * from {{ homes_ref('int_valuation__base_prices') }}

),

by_type as (

    select subjects.subject_id, 'type' as adjustment, rates.label, rates.rate
    from subjects
    inner join {{ ref('type_rates') }} as rates
        on subjects.property_type = rates.property_type and subjects.comparable_type = rates.comparable_type

),

by_condition as (

    select subjects.subject_id, 'condition' as adjustment, rates.label, rates.rate
    from subjects
    inner join {{ ref('condition_rates') }} as rates on subjects.condition = rates.condition

),

by_equipment as (

    select subjects.subject_id, 'equipment' as adjustment, rates.label, rates.rate, rates.position
    from subjects
    inner join {{ ref('equipment_rates') }} as rates on list_contains(subjects.equipment, rates.equipment)

),

-- The fallback stops at the three adjustments above.
gaps as (

    select
        subject_id,
        unnest(['floor', 'rooms', 'surface']) as adjustment,
        unnest([floor, rooms - mean_rooms, surface_m2 - mean_surface_m2]) as gap
    from subjects
    where not is_fallback

),

by_step as (

    select
        gaps.subject_id,
        gaps.adjustment,
        gaps.adjustment = 'floor' and gaps.gap <= 0 as is_ground_floor,
        -- Rounding first keeps a gap of exactly one step from falling short of it.
        trunc(round(gaps.gap / rates.step, 9))::integer as steps,
        case
            when is_ground_floor then 'Rez-de-chaussée'
            when gaps.adjustment = 'floor' then rates.label || ' ' || gaps.gap::integer
            else rates.label
        end as label,
        case
            when is_ground_floor then {{ setting('ground_floor_rate') }}
            else greatest(-rates.cap, least(rates.cap, steps * rates.rate))
        end as rate
    from gaps
    inner join {{ ref('step_rates') }} as rates on gaps.adjustment = rates.adjustment
    where gaps.gap is not null

),

lines as (

    select * from by_type
    union all by name
    select * from by_condition
    union all by name
    select * from by_equipment
    union all by name
    select subject_id, adjustment, label, rate from by_step

)

select
    subject_id,
    row_number() over (
        partition by subject_id
        order by list_position(['type', 'condition', 'equipment', 'floor', 'rooms', 'surface'], adjustment), position
    ) as line_number,
    adjustment,
    label,
    -- A user's own rate table may hold floats.
    round(rate, 9)::double as rate,
    round(case
        when adjustment = 'equipment' then least(sum(lines.rate) over same_adjustment, {{ setting('equipment_cap') }})
        else lines.rate
    end, 9)::double as adjustment_rate
from lines
where rate != 0
window same_adjustment as (partition by subject_id, adjustment)
