with series as (

    select * from {{ ref('int_revaluation__series') }}

),

spells as (

    select series_key, official_source, min(quarter) as first_quarter, max(quarter) as last_quarter
    from (
        select *, quarter - row_number() over (partition by series_key, official_source order by quarter) as spell
        from series
    )
    group by series_key, official_source, spell

),

-- A short list for each series, so that no subject is joined to all of its quarters.
extents as (

    select
        series_key,
        last_day({{ quarter_end(quarter_start('max(last_quarter)')) }}) as last_date,
        list({ 'source': official_source, 'first': first_quarter, 'last': last_quarter } order by first_quarter)
            as spells
    from spells
    group by series_key

),

dated as (

    select
        purchases.*,
        places.area_level,
        places.last_sale_date,
        extents.series_key,
        extents.spells,
        -- A home bought since the last sale goes as far as the series does.
        coalesce(
            purchases.date,
            if(purchases.purchase_date <= places.last_sale_date, places.last_sale_date, extents.last_date)
        ) as valuation_date,
        {{ quarter_number('purchases.purchase_date') }} as purchase_quarter,
        {{ quarter_number('valuation_date') }} as valuation_quarter
    from {{ ref('int_revaluation__purchases') }} as purchases
    left join {{ ref('int_revaluation__places') }} as places
        on purchases.place_code = places.place_code and purchases.property_type = places.property_type
    left join extents on places.series_key = extents.series_key

),

indexed as (

    select
        dated.*,
        case
            when dated.reason is not null then dated.reason
            when dated.series_key is null then 'no_index'
            when bought.level is null then 'no_index_at_purchase_date'
            when valued.level is null then 'no_index_at_valuation_date'
            when bought.is_apart != valued.is_apart then 'indices_do_not_overlap'
            else 'ok'
        end as status,
        valued.level / bought.level as ratio,
        valued.mean_level / bought.level as mean_ratio,
        valued.mean_quarters,
        bought.is_local and dated.purchase_quarter = dated.valuation_quarter as is_within_a_local_quarter,
        list_filter(
            dated.spells,
            lambda spell: spell['first'] <= dated.valuation_quarter
            and spell['last'] >= least(dated.purchase_quarter + 1, dated.valuation_quarter)
        ) as served
    from dated
    left join series as bought on dated.series_key = bought.series_key and dated.purchase_quarter = bought.quarter
    left join series as valued on dated.series_key = valued.series_key and dated.valuation_quarter = valued.quarter

)

select
    subject_id,
    status,
    property_type,
    department_code,
    commune_code,
    purchase_price,
    purchase_date,
    if(status = 'ok', valuation_date, coalesce(date, last_sale_date)) as valuation_date,
    if(status = 'ok', ratio, null) as ratio,
    if(status = 'ok', mean_ratio, null) as mean_ratio,
    if(status = 'ok', mean_quarters, null) as mean_quarters,
    case
        when status != 'ok' then null
        when is_within_a_local_quarter then area_level
        else array_to_string(list_transform(served, lambda spell: coalesce(spell['source'], area_level)), ' + ')
    end as index_source,
    case
        when status = 'ok' then list_sum(list_transform(
            served,
            lambda spell: (spell['source'] is not null)::integer
            * (least(spell['last'], valuation_quarter) - greatest(spell['first'] - 1, purchase_quarter))
        )) / 4
    end as official_years
from indexed
