with series as not materialized (

    select * from {{ homes_ref('int_revaluation__series') }}

),

official_quarters as (

    select
        *,
        {{ quarter_number('period') }} as quarter,
        quarter - row_number() over (partition by geographies, property_type, source order by period) as spell
    from {{ homes_ref('int_revaluation__official_series') }}

),

spells as (

    select geographies, property_type, { 'source': source, 'first': min(quarter), 'last': max(quarter) } as quarters
    from official_quarters
    group by geographies, property_type, source, spell

),

-- Which of INSEE's series serves when, as a short list: no subject is joined to all of its quarters.
official as (

    select geographies, property_type, list(quarters order by quarters['first']) as spells
    from spells
    group by geographies, property_type

),

extents as (

    select series_key, last_day({{ quarter_end(quarter_start('max(quarter)')) }}) as last_date
    from series
    group by series_key

),

places as (

    select places.*, extents.last_date, official.spells
    from {{ homes_ref('int_revaluation__places') }} as places
    inner join extents on places.series_key = extents.series_key
    left join {{ homes_ref('int_revaluation__official_areas') }} as areas on places.place_code = areas.place_code
    left join official on areas.geographies = official.geographies and places.property_type = official.property_type

),

dated as (

    select
        purchases.*,
        places.* exclude (place_code, property_type, department_code),
        -- A home bought since the last sale goes as far as the series does.
        coalesce(
            purchases.date,
            if(purchases.purchase_date <= places.last_sale_date, places.last_sale_date, places.last_date)
        ) as valuation_date,
        {{ quarter_number('purchases.purchase_date') }} as purchase_quarter,
        {{ quarter_number('valuation_date') }} as valuation_quarter
    from {{ homes_ref('int_revaluation__purchases') }} as purchases
    left join places on purchases.place_code = places.place_code and purchases.property_type = places.property_type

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
        bought.anchor = dated.purchase_quarter as is_local,
        -- The local prices give the change between these two quarters, and INSEE's series the rest.
        if(bought.anchor < valued.anchor, bought.anchor, dated.valuation_quarter) as local_from,
        if(bought.anchor < valued.anchor, valued.anchor, dated.valuation_quarter) as local_to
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
    if(status = 'ok', (abs(local_from - purchase_quarter) + valuation_quarter - local_to) / 4, null) as official_years,
    case
        when status != 'ok' then null
        when purchase_quarter < valuation_quarter
            then array_to_string(list_concat(
                {{ official_sources('spells', 'purchase_quarter', 'local_from') }},
                if(local_from < local_to, [area_level], []),
                {{ official_sources('spells', 'local_to', 'valuation_quarter') }}
            ), ' + ')
        when is_local then area_level
        else {{ official_sources('spells', 'purchase_quarter - 1', 'purchase_quarter') }}[1]
    end as index_source
from indexed
