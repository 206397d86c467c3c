-- A backcast index rests on later sales, and is not known until its reference period has ended.
with backcasts as (

    select {{ market('strata') }} as market, max(vintages.reference_end + interval 1 month) as known_from
    from {{ ref('int_index__vintages') }} as vintages
    inner join {{ ref('int_index__stratum_months') }} as strata on vintages.stratum_key = strata.stratum_key
    where vintages.is_backcast
    group by all

),

series as (

    select
        areas.area_id as department_code,
        areas.property_type,
        chained.period,
        ln(chained.level) as log_index
    from {{ ref('int_index__chained') }} as chained
    inner join {{ ref('int_index__areas') }} as areas on chained.series_key = areas.series_key
    where areas.area_level = 'department' and not chained.is_imputed

)

select
    markets.market,
    series.period,
    series.log_index,
    -- Atypical prices are judged by calendar quarter, so a month waits for the end of its own.
    least(
        markets.latest_cutoff,
        greatest(backcasts.known_from, date_trunc('quarter', series.period) + interval 3 months)
    )::date as known_from
from series
inner join {{ ref('int_market__markets') }} as markets on {{ market('series') }} = markets.market
left join backcasts on markets.market = backcasts.market
-- Whether the chain has rolling quarters past a market's last month depends on the other départements.
where series.period < markets.latest_cutoff
