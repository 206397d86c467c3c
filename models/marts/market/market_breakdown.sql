with estimates as (

    select
        estimates.subject_id,
        subjects.surface_m2,
        estimates.log_estimate,
        estimates.adjustments::map (varchar, double) as adjustments_by_step,
        ['comparables'] || map_keys(adjustments_by_step) as steps,
        [estimates.base] || map_values(adjustments_by_step) as changes
    from {{ homes_ref('int_market__estimates') }} as estimates
    inner join {{ homes_ref('int_market__subjects') }} as subjects on estimates.subject_id = subjects.subject_id

),

-- Subtotals are rounded, not amounts, and are taken back from the estimate: the lines add up to it exactly.
lines as (

    select
        subject_id,
        unnest(steps) as step,
        unnest(changes) as change,
        generate_subscripts(changes, 1) as position,
        unnest([
            round(surface_m2 * exp(log_estimate - coalesce(list_sum(changes[done + 1:]), 0)))::bigint
            for done in generate_series(1, len(changes))
        ]) as subtotal
    from estimates

),

amounts as (

    select *, subtotal - lag(subtotal, 1, 0) over (partition by subject_id order by position) as amount from lines

)

select
    subject_id,
    row_number() over (partition by subject_id order by position) as line_number,
    step,
    case when position > 1 then exp(change) - 1 end as rate,
    amount,
    subtotal
from amounts
where amount != 0
