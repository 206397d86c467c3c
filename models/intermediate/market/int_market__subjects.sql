with dates as (

    select subject_id, valuation_date from {{ homes_ref('int_valuation__subjects') }}

),

-- Coordinates place a home better than the most populous commune of its postcode.
subjects as (

    select * replace (if(is_commune_inferred and latitude is not null, null, commune_code) as commune_code)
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
    {{ market_columns('subjects', 'dates.valuation_date') }}
from subjects
inner join dates on subjects.subject_id = dates.subject_id
inner join {{ ref('int_market__markets') }} as markets
    on {{ market('subjects') }} = markets.market and dates.valuation_date >= markets.first_date
left join {{ ref('communes') }} as communes on subjects.commune_code = communes.commune_code
