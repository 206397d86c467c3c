{%- set settings_of_the_index = [
    'min_price', 'min_surface_m2', 'max_surface_m2', 'min_price_per_m2', 'max_price_per_m2', 'min_m2_per_room',
    'min_sale_year', 'local_price_ratio', 'local_price_deviations', 'local_price_min_sales', 'local_price_years',
    'stratum_yearly_sales', 'zone_yearly_sales', 'min_reference_months', 'min_reference_sales', 'min_selection_sales',
    'large_commune_population', 'entry_p_value', 'residual_limit', 'index_trim_share', 'index_trim_scope',
    'index_screen_ratio', 'index_screen_deviations', 'outlying_commune_ratio', 'base_year', 'tax_lag_months',
    'outbuildings_stable_from', 'legacy_until', 'seasonal_method', 'tax_totals_path', 'commune_centres_path',
    'legacy_index_path',
] -%}

with settings as (

    select * from {{ ref('settings') }}

),

series as (

    select areas.area_level, areas.area_id, areas.property_type, continued.*
    from {{ ref('int_index__continued') }} as continued
    inner join {{ ref('int_index__areas') }} as areas on continued.series_key = areas.series_key

),

previous_build as (

    select version, settings as settings_before from {{ ref('stg_previous') }}
    where mart = 'build_info'

),

kept as (

    select
        case
            when count(*) = 0 then 'The previous build has no settled value to keep: the index starts afresh.'
            else format('{} settled values are kept from the previous build, to {}.', count(*), last_day(max(period)))
        end as message
    from series
    where is_kept
    having (select settings.previous_path is not null from settings)

),

-- A file may have moved: what counts is whether there is one.
compared_settings as (

    select
        names.name,
        json_extract(previous_build.settings_before, names.name) as value_before,
        json_extract(to_json(settings), names.name) as value_now,
        case
            when ends_with(names.name, '_path') then (value_before = 'null') != (value_now = 'null')
            else coalesce(try(value_before::double) != try(value_now::double), value_before != value_now)
        end as differs
    from unnest({{ settings_of_the_index }}) as names (name)
    cross join settings
    cross join previous_build

),

other_settings as (

    select
        format(
            'The previous build had other settings: {}. Its strata, base and settled values stay as they were.',
            string_agg(format('{} was {}', name, value_before), ', ' order by name)
        ) as message
    from compared_settings
    where differs
    having count(*) > 0
    union all
    select
        'The previous build is of version 0.2, which had other rules for strata, trim and errors. Its settled '
        || 'values and its strata are kept as they were.' as message
    from previous_build
    where starts_with(version, '0.2.')
    union all
    select format('Your strata move {} communes from where the previous build had them.', count(*)) as message
    from {{ ref('int_index__commune_strata') }}
    where departs_from_previous
    having count(*) > 0

),

unchained as (

    select
        format(
            '{} series share no quarter with their settled values, such as {}: their later values have a base of '
            || 'their own.',
            count(*), min(area_level || ' ' || area_id)
        ) as message
    from (
        select area_level, area_id, series_key from series
        group by all
        having bool_or(is_kept) and not bool_and(is_kept) and count(junction) = 0
    ) as broken
    having count(*) > 0

),

standing as ({{ earlier_marts('standing') }}),

revised as (

    select
        format(
            'This build moves {} settled values of the last, by up to {:.2f} points, and drops {}. To keep them, give '
            || 'an earlier warehouse or publication as --previous or previous_path.',
            count(*) filter (where abs(series.index_raw - standing.index_raw) > 1e-6),
            coalesce(max(abs(series.index_raw - standing.index_raw)), 0),
            count(*) filter (where series.index_raw is null)
        ) as message
    from standing
    left join series
        on
            {{ same_series('standing', 'series') }}
            and standing.frequency = series.frequency
            and standing.period = series.period
    where not standing.is_provisional
    having not bool_and(coalesce(abs(series.index_raw - standing.index_raw) <= 1e-6, false))

)

select 'previous' as topic, message from kept
union all
select 'previous_settings' as topic, message from other_settings
union all
select 'previous_unchained' as topic, message from unchained
union all
select 'settled_values_moved' as topic, message from revised
