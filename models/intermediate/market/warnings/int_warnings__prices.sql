-- What is doubtful in a price's evidence, by either method.
with homes as (

    select
        base.*,
        evidence.* exclude (subject_id),
        communes.commune_name,
        not communes.has_sales and communes.population >= {{ warning_limit('town_population') }} as is_town_unsold,
        least(base.last_department_sale, markets.latest_cutoff - 1) as last_sale,
        base.valuation_date - last_sale > {{ warning_limit('days_since_last_sale') }} as is_past_the_sales,
        -- A build never reads the clock, so only a later advert or the user can tell that time has passed.
        case when not base.is_dated then greatest(base.search_until, {{ setting('warnings_as_of') }}) end as later_date
    from {{ homes_ref('int_warnings__evidence') }} as evidence
    inner join {{ homes_ref('int_valuation__base_prices') }} as base on evidence.subject_id = base.subject_id
    left join {{ ref('int_warnings__communes') }} as communes on base.commune_code = communes.commune_code
    left join {{ ref('int_market__markets') }} as markets on {{ market('base') }} = markets.market

),

checks as (

    select
        subject_id,
        unnest([
            case
                when is_past_the_sales
                    then {{ warning('no_recent_sale', last_sale='last_sale', valuation_date='valuation_date') }}
                when valuation_date - newest_market_sale > {{ warning_limit('days_since_main_sales') }}
                    then {{ warning('old_sales', last_sale='newest_market_sale', valuation_date='valuation_date') }}
                when later_date - valuation_date > {{ warning_limit('days_since_last_sale') }}
                    then {{ warning('old_valuation_date', valuation_date='valuation_date', later_date='later_date') }}
            end,
            case
                when least_market_km > {{ warning_limit('market_distance_km') }}
                    then {{ warning('far_sales', distance_km='round(market_km)::bigint') }}
                when is_town_unsold and has_local_sale is not true
                    then {{ warning('no_sale_in_town', commune='commune_name') }}
                when least_fixed_rate_km > {{ warning_limit('fixed_rate_distance_km') }}
                    then {{ warning('far_comparables', distance_km='round(fixed_rate_km)::bigint') }}
            end,
            case
                when comparable_type != property_type then {{ warning('other_type') }}
                when market_sample_size < {{ warning_limit('least_market_sales') }}
                    then {{ warning('thin_market', count='market_sample_size') }}
                -- Past the last sale, the searches come up short for that reason alone.
                when is_past_the_sales then null
                when is_fallback then {{ warning('no_comparable') }}
                when sample_size < {{ warning_limit('least_comparables') }}
                    then {{ warning('few_comparables', count='sample_size') }}
            end
        ]) as found
    from homes

)

select subject_id, found['cause'] as cause, found['details'] as details
from checks
where found is not null
