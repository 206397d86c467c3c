with series as (

    select * from {{ ref('int_index__series') }}

),

unadjusted as (

    select
        format(
            '{} series lack seasonally adjusted values: {}.',
            count(distinct series_key), seasonal_status
        ) as message
    from series
    where seasonal_status != 'ok'
    group by seasonal_status

),

without_x13 as (

    select 'No X-13 binary was found: seasonal factors come from STL.' as message
    from series
    where seasonal_method = 'stl' and {{ setting('seasonal_method') }} = 'x13'
    having count(*) > 0

),

untaxed as (

    select
        format(
            '{} of {} département years have no tax total: their coverage coefficient is 1.',
            count(*) filter (where months_compared = 0), count(*)
        ) as message
    from {{ ref('int_index__coverage') }}
    where exists (select 1 from {{ ref('int_index__tax_totals') }})
    having min(months_compared) = 0

),

unchained as (

    select
        format(
            '{} series continue the legacy index; {} are not in it, or share no quarter with it.',
            count(distinct series_key) filter (where is_legacy),
            count(distinct series_key) - count(distinct series_key) filter (where is_legacy)
        ) as message
    from series
    having count(*) > 0 and exists (select 1 from {{ ref('int_index__legacy_values') }})

),

empty_areas as (

    select distinct format('No index for your area {}: the index has no sale in it.', areas.area_id) as message
    from {{ ref('int_geography__custom_areas') }} as areas
    anti join series on areas.area_id = series.area_id and series.area_level = 'custom'
    where areas.area_id is not null

)

select 'not_adjusted' as topic, message from unadjusted
union all
select 'no_x13' as topic, message from without_x13
union all
select 'coverage' as topic, message from untaxed
union all
select 'empty_area' as topic, message from empty_areas
union all
select 'legacy' as topic, message from unchained
