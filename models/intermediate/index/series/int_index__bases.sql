with years as (

    select
        series_key,
        junction,
        year(period) as year,
        count(*) = 4 as is_complete,
        {{ stable_avg('level') }} as mean_level,
        min(period) as first_period,
        max(period) as last_period,
        arg_min(level, period) as first_level
    from {{ ref('int_index__spliced') }}
    where frequency = 'quarterly'
    group by all

),

-- A legacy series keeps its own base, unless base_year names another.
candidates as (

    select
        *,
        is_complete and year = coalesce({{ setting('base_year') }}, 2015) as is_wanted,
        junction is not null and not (is_wanted and {{ setting('base_year') }} is not null) as keeps_legacy_base,
        is_complete and abs(mean_level - 100) < 0.1 as averages_100
    from years
    qualify row_number() over (
        partition by series_key order by keeps_legacy_base, not is_wanted, not is_complete, year
    ) = 1

)

select
    series_key,
    case
        when keeps_legacy_base and not averages_100 then 'legacy'
        when is_complete then year::varchar
        else year || '-Q' || quarter(first_period)
    end as base_period,
    case when keeps_legacy_base then 100 when is_complete then mean_level else first_level end as base_level,
    -- The quarters of our own sales that tie the series to its base.
    case
        when keeps_legacy_base or first_period <= junction then [junction]
        when is_complete then generate_series(first_period, last_period, interval 3 months)::date[]
        else [first_period]
    end as anchor_periods
from candidates
