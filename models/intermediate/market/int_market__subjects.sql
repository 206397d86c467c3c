with dates as (

    select subject_id, valuation_date from {{ homes_ref('int_valuation__subjects') }}

),

shared_postal_codes as (

    select postal_code from {{ ref('postal_codes') }}
    group by postal_code
    having count(*) > 1

),

-- Coordinates, or the postcode as a whole, place a home better than that postcode's most populous commune.
subjects as (

    select
        * replace (
            case
                when not is_commune_inferred then commune_code
                when latitude is null and postal_code not in (from shared_postal_codes) then commune_code
            end as commune_code
        )
    from {{ homes_ref('int_subjects__screened') }}

)

select
    subjects.subject_id,
    -- A subject dated in the past is valued from the sales before its month, as that takes one fit a
    -- month. In a market's first months, too few are before it.
    case
        when dates.valuation_date + 1 >= markets.latest_cutoff then markets.latest_cutoff
        when dates.valuation_date < markets.first_date + 120 then greatest(dates.valuation_date, markets.first_date + 1)
        else date_trunc('month', dates.valuation_date)::date
    end as cutoff,
    null::double as log_price,
    subjects.location_error_m,
    {{ market_columns('subjects', 'dates.valuation_date') }}
from subjects
inner join dates on subjects.subject_id = dates.subject_id
inner join {{ ref('int_market__markets') }} as markets
    on {{ market('subjects') }} = markets.market and dates.valuation_date >= markets.first_date
left join {{ ref('communes') }} as communes on subjects.commune_code = communes.commune_code
