with samples as (

    select
        subject_id,
        is_fallback,
        sample_size,
        round((high - low) / central, 9) as dispersion
    from {{ ref('int_valuation__base_prices') }}

),

penalties as (

    select
        subject_id,
        least(count(*) * {{ setting('confidence_penalty') }}, {{ setting('confidence_penalty_cap') }}) as penalty
    from {{ ref('int_valuation__adjustments') }}
    group by subject_id

),

-- One band applies: the most extreme.
dispersion_changes as (

    select samples.subject_id, arg_max(bands.change, abs(bands.change)) as change
    from samples
    inner join {{ ref('confidence_by_dispersion') }} as bands
        on samples.dispersion < bands.below or samples.dispersion > bands.above
    group by samples.subject_id

),

scores as (

    select
        samples.*,
        round(bases.confidence + coalesce(dispersion_changes.change, 0) - coalesce(penalties.penalty, 0), 9) as score
    from samples
    asof left join {{ ref('confidence_by_sample_size') }} as bases on samples.sample_size >= bases.min_sample_size
    left join dispersion_changes on samples.subject_id = dispersion_changes.subject_id
    left join penalties on samples.subject_id = penalties.subject_id

)

select
    subject_id,
    case when not is_fallback then dispersion end as dispersion,
    case
        when is_fallback then {{ setting('min_confidence') }}
        else least(greatest(score, {{ setting('min_confidence') }}), {{ setting('max_confidence') }})
    end::double as confidence
from scores
