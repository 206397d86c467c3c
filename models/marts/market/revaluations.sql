with changes as (

    select
        changes.*,
        changes.purchase_price * changes.ratio as value,
        case when changes.status = 'ok' then (changes.valuation_date - changes.purchase_date) / 365.25 end
            as years_held,
        sqrt(
            spreads.home_spread ** 2
            + spreads.yearly_spread ** 2 * years_held
            + (spreads.official_spread * changes.official_years) ** 2
        ) as spread,
        case when changes.status = 'ok' then spreads.resale_count end as resale_count,
        -- Article 229(1)(e) of regulation (EU) 575/2013 wants three values at least.
        changes.mean_quarters >= 3 as has_average,
        case when has_average then changes.purchase_price * changes.mean_ratio end as average
    from {{ homes_ref('int_revaluation__changes') }} as changes
    left join {{ homes_ref('int_revaluation__spreads') }} as spreads
        on changes.department_code = spreads.department_code and changes.property_type = spreads.property_type

)

select
    subject_id,
    status,
    purchase_price,
    purchase_date,
    valuation_date,
    round(value)::bigint as indexed_value,
    round(value / exp(spread))::bigint as value_low,
    round(value * exp(spread))::bigint as value_high,
    case when status = 'ok' then round(least(value, greatest(purchase_price, average)))::bigint end as prudent_value,
    round(average)::bigint as average_value,
    has_average::integer * mean_quarters / 4 as prudent_years,
    index_source,
    years_held,
    official_years,
    resale_count,
    property_type,
    commune_code,
    department_code
from changes
