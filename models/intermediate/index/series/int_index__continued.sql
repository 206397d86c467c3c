with own as (

    select * from {{ ref('int_index__rebased') }}

),

own_bases as (

    select series_key, max(base_error) as base_error from own
    group by series_key

),

settled as (

    select
        series.series_key,
        settled.* exclude (area_level, area_id, area_name, property_type, index_raw, base_error, own_share),
        settled.index_raw as level,
        -- Version 0.2 did not publish these two.
        coalesce(settled.own_share, own.own_share) as own_share,
        coalesce(settled.base_error, own_bases.base_error) as base_error,
        coalesce(own.variance, (settled.standard_error / settled.index_raw) ^ 2) as variance,
        case when not (settled.is_legacy or own.is_legacy) then ln(settled.index_raw / own.level) end as log_scale
    from {{ ref('int_index__settled_values') }} as settled
    inner join {{ ref('int_index__areas') }} as series on {{ same_series('settled', 'series') }}
    left join own_bases on series.series_key = own_bases.series_key
    left join own
        on series.series_key = own.series_key and settled.frequency = own.frequency and settled.period = own.period

),

spliced as ({{ splice('settled', 'own', keep_all=true) }}),

-- The junction's error enters with the settled value and leaves with ours, but for what the two builds
-- disagree on. Their common quarters show how much that is: a step between two of them holds it twice.
disagreements as (

    select series_key, period, log_scale - lag(log_scale) over (partition by series_key order by period) as step
    from settled
    where frequency = 'quarterly' and log_scale is not null

),

-- A rebuild on the same sales agrees with the last of them, and so adds no link.
links as (

    select series_key, if(abs(arg_max(step, period)) < 1e-12, 0, {{ stable_avg('step ^ 2') }} / 2) as variance
    from disagreements
    group by series_key

),

junctions as (

    select
        spliced.series_key,
        spliced.base_period,
        sqrt(case
            when spliced.is_legacy then coalesce(spliced.variance, spliced.base_error ^ 2)
            else spliced.base_error ^ 2 + coalesce(links.variance, spliced.variance)
        end) as base_error
    from spliced
    left join links on spliced.series_key = links.series_key
    where spliced.frequency = 'quarterly' and spliced.period = spliced.junction

)

select
    spliced.* exclude (level, is_earlier, log_scale, relative_error, standard_error, base_period, base_error),
    spliced.level as index_raw,
    spliced.is_earlier as is_kept,
    coalesce(junctions.base_period, spliced.base_period) as base_period,
    case when not spliced.is_legacy then coalesce(junctions.base_error, spliced.base_error) end as base_error,
    case
        when spliced.is_earlier or spliced.is_legacy then spliced.standard_error
        else spliced.level * coalesce(sqrt(spliced.variance + junctions.base_error ^ 2), spliced.relative_error)
    end as standard_error
from spliced
left join junctions on spliced.series_key = junctions.series_key and not spliced.is_earlier
