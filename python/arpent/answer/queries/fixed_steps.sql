with adjustments as (

    select
        subject_id,
        adjustment as step,
        min(line_number) as line_number,
        string_agg(label, ', ' order by line_number) as detail,
        any_value(adjustment_rate) as rate,
        sum(valuation_adjustments.rate) as uncapped_rate
    from valuation_adjustments
    where subject_id in (select shown.subject_id from shown)
    group by subject_id, adjustment
    union all by name
    select subject_id, 'base_price' as step, 0 as line_number from shown

)

select
    adjustments.*,
    shown.base_price_per_m2 * shown.surface_m2 * product(1 + coalesce(adjustments.rate, 0)) over (
        partition by adjustments.subject_id order by adjustments.line_number
    ) as subtotal
from adjustments
inner join shown on adjustments.subject_id = shown.subject_id and shown.status = 'ok'
order by adjustments.subject_id, adjustments.line_number
