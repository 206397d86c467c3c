with own as (

    select chained.* exclude (is_within_data), frequencies.frequency
    from {{ ref('int_index__chained') }} as chained
    cross join unnest(['quarterly', 'monthly']) as frequencies (frequency)
    where case when frequency = 'monthly' then chained.is_within_data else {{ track('chained.period') }} = 0 end

),

legacy as (

    select series.series_key, frequencies.frequency, legacy.period, legacy.is_provisional, legacy.index_raw as level
    from {{ ref('int_index__legacy_values') }} as legacy
    inner join {{ ref('int_index__areas') }} as series
        on
            legacy.area_level = series.area_level
            and legacy.area_id = series.area_id
            and legacy.property_type = series.property_type
    cross join unnest(['quarterly', 'monthly']) as frequencies (frequency)
    where legacy.reason is null and (legacy.period <= {{ quarter_end(setting('legacy_until')) }}) is not false
    qualify case
        when frequency = 'monthly' then bool_or(legacy.is_monthly) over (partition by series.series_key)
        else {{ track('legacy.period') }} = 0
    end

),

spliced as ({{ splice('legacy', 'own') }})

select * exclude (is_earlier), is_earlier as is_legacy from spliced
