with base_prices as (

    select
        *,
        case when not is_fallback then round((high - low) / central, 9) end as dispersion
    from {{ homes_ref('int_valuation__base_prices') }}

),

lines as (

    select * from {{ homes_ref('int_valuation__adjustments') }}

),

adjustments as (

    select distinct subject_id, adjustment, adjustment_rate from lines

),

factors as (

    select subject_id, {{ round_half_up('product(1 + adjustment_rate)', 2) }} as factor
    from adjustments
    group by subject_id

),

penalties as (

    select
        subject_id,
        least(count(*) * {{ setting('confidence_penalty') }}, {{ setting('confidence_penalty_cap') }}) as penalty
    from lines
    group by subject_id

),

-- One band applies: the most extreme.
dispersion_changes as (

    select base_prices.subject_id, arg_max(bands.change, abs(bands.change)) as change
    from base_prices
    inner join {{ ref('confidence_by_dispersion') }} as bands
        on base_prices.dispersion < bands.below or base_prices.dispersion > bands.above
    group by base_prices.subject_id

),

adjusted as (

    select
        base_prices.*,
        coalesce(factors.factor, 1)::double as adjustment_factor,
        round(bases.confidence + coalesce(dispersion_changes.change, 0) - coalesce(penalties.penalty, 0), 9) as score
    from base_prices
    asof left join {{ ref('confidence_by_sample_size') }} as bases on base_prices.sample_size >= bases.min_sample_size
    left join factors on base_prices.subject_id = factors.subject_id
    left join dispersion_changes on base_prices.subject_id = dispersion_changes.subject_id
    left join penalties on base_prices.subject_id = penalties.subject_id

)

select
    subject_id,
    adjustment_factor,
    {{ round_half_up('central * surface_m2 * adjustment_factor') }}::bigint as price_median,
    {{ round_half_up('low * surface_m2 * adjustment_factor') }}::bigint as price_low,
    {{ round_half_up('high * surface_m2 * adjustment_factor') }}::bigint as price_high,
    {{ round_half_up('central * adjustment_factor') }}::bigint as price_per_m2_median,
    {{ round_half_up('mean * adjustment_factor') }}::bigint as price_per_m2_average,
    dispersion,
    case
        when is_fallback then {{ setting('min_confidence') }}
        else least(greatest(score, {{ setting('min_confidence') }}), {{ setting('max_confidence') }})
    end::double as confidence
from adjusted
