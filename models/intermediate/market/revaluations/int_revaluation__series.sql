{% set prudent_quarters = (4 * setting('prudent_years') | float) | round | int %}

with places as (

    select places.*, areas.geographies
    from {{ homes_ref('int_revaluation__places') }} as places
    left join {{ homes_ref('int_revaluation__official_areas') }} as areas on places.place_code = areas.place_code

),

local_values as (

    select
        places.series_key,
        'quarterly' as frequency,
        {{ quarter_end('prices.period') }} as period,
        prices.index as level,
        false as is_provisional
    from places
    inner join {{ revaluation_trends() }} as prices
        on
            places.area_level = prices.area_level
            and places.area_id = prices.area_id
            and places.property_type = prices.property_type
    where list_contains(places.missing_periods, prices.period) is not true

),

official as (

    select
        *,
        dense_rank() over (order by geographies, property_type) as official_key,
        max(period) over (partition by geographies, property_type) as last_period
    from {{ homes_ref('int_revaluation__official_series') }}

),

extents as (

    select distinct geographies, property_type, official_key, last_period from official

),

covered as (

    select places.*, extents.official_key, extents.last_period as last_official_period
    from places
    inner join extents on places.geographies = extents.geographies and places.property_type = extents.property_type

),

-- Thirty years of every commune would be slow to splice. These are the quarters that a valuation or its average
-- may fall in, those at which the series join, and those of the purchases.
wanted as (

    select covered.series_key, covered.official_key, official.period
    from covered
    inner join official on covered.official_key = official.official_key
    where
        official.period in (covered.first_period, covered.last_period)
        or (covered.missing_periods is not null and official.period > covered.first_period)
        or official.period >= least(covered.first_date, covered.last_sale_date, covered.last_official_period)
        - to_quarters({{ prudent_quarters }})
    union
    select covered.series_key, covered.official_key, date_trunc('quarter', purchases.purchase_date)::date as period
    from {{ homes_ref('int_revaluation__purchases') }} as purchases
    inner join covered on purchases.place_code = covered.place_code and purchases.property_type = covered.property_type

),

official_values as (

    select
        wanted.series_key,
        'quarterly' as frequency,
        {{ quarter_end('wanted.period') }} as period,
        official.level,
        false as is_provisional
    from wanted
    inner join official on wanted.official_key = official.official_key and wanted.period = official.period
    inner join covered on wanted.series_key = covered.series_key
    where
        (wanted.period > covered.first_period and wanted.period < covered.last_period) is not true
        or covered.missing_periods is not null

),

-- The local values all stand, and INSEE's are chained on at each end and in any hole.
spliced as ({{ splice('local_values', 'official_values', keep_all=true) }}),

spells as (

    select
        *,
        {{ quarter_number('period') }} as quarter,
        -- Two series that share no quarter cannot be compared.
        not is_earlier and junction is null as is_apart,
        quarter - row_number() over (partition by series_key, is_apart order by period) as spell
    from spliced

)

select
    series_key,
    quarter,
    level,
    is_apart,
    -- The local quarter on which the value is chained, or its own.
    coalesce(
        max(quarter) filter (where is_earlier) over (partition by series_key, is_apart order by quarter),
        min(quarter) filter (where is_earlier) over (partition by series_key, is_apart)
    ) as anchor,
    avg(level) over last_years as mean_level,
    count(*) over last_years as mean_quarters
from spells
-- The average is of values at equal intervals, so it stops at a quarter that no series has.
window last_years as (
    partition by series_key, is_apart, spell order by quarter range {{ prudent_quarters - 1 }} preceding
)
