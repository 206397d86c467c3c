with places as (

    select * from {{ ref('int_revaluation__places') }}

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

),

official_values as (

    select
        places.series_key,
        'quarterly' as frequency,
        {{ quarter_end('official.period') }} as period,
        official.level,
        false as is_provisional,
        official.source as official_source
    from places
    inner join {{ ref('int_revaluation__official_areas') }} as areas on places.place_code = areas.place_code
    inner join {{ ref('int_revaluation__official_series') }} as official
        on areas.geographies = official.geographies and places.property_type = official.property_type
    -- No average reaches further back.
    where official.period >= least(
        places.first_purchase_date - to_years(ceil({{ setting('prudent_years') }})::integer + 1), places.first_period
    )

),

-- The local values all stand, and INSEE's are chained on at each end.
spliced as ({{ splice('local_values', 'official_values', keep_all=true) }}),

-- The change into the first local quarter is INSEE's.
openings as (

    select official_values.series_key, official_values.period, official_values.official_source
    from official_values
    inner join places
        on
            official_values.series_key = places.series_key
            and official_values.period = {{ quarter_end('places.first_period') }}

),

quarters as (

    select
        spliced.series_key,
        {{ quarter_number('spliced.period') }} as quarter,
        spliced.level,
        spliced.is_earlier as is_local,
        -- Two series that share no quarter cannot be compared.
        not spliced.is_earlier and spliced.junction is null as is_apart,
        coalesce(spliced.official_source, openings.official_source) as official_source
    from spliced
    left join openings on spliced.series_key = openings.series_key and spliced.period = openings.period

)

select
    *,
    avg(level) over last_years as mean_level,
    count(*) over last_years as mean_quarters
from quarters
window last_years as (
    partition by series_key, is_apart order by quarter
    rows round(4 * {{ setting('prudent_years') }})::integer - 1 preceding
)
