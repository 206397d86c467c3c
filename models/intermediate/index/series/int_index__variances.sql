with strata as (

    select
        series_key,
        period,
        level_source = 'observed' as is_observed,
        {{ stable_sum('share_in_department * department_share') }} as share,
        max(variance) as variance
    from {{ ref('int_index__parts') }}
    where not is_opening and is_counted
    group by series_key, period, stratum_key, level_source

)

-- Observed strata have separate sales, so their errors are independent. Imputed ones repeat the error
-- of the observed, in this period and in the one that they start from.
select
    series_key,
    period,
    {{ stable_sum('share') }} filter (where is_observed) as observed_share,
    coalesce(
        {{ stable_sum('share ^ 2 * strata.variance') }} filter (where is_observed)
        * (1 + (1 - observed_share) ^ 2) / observed_share ^ 2
        + {{ stable_sum('share ^ 2 * strata.variance * (not is_observed)::integer') }},
        {{ stable_sum('share * sqrt(strata.variance)') }} ^ 2
    ) as variance
from strata
group by series_key, period
