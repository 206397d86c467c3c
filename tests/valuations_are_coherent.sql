with comparables as (

    select subject_id, count(*) as listed
    from {{ ref('valuation_comparables') }}
    group by subject_id

)

select valuations.subject_id
from {{ ref('valuations') }} as valuations
left join comparables on valuations.subject_id = comparables.subject_id
where
    ({{ setting('list_comparables') }} and valuations.sample_size != coalesce(comparables.listed, 0))
    or case
        when valuations.status = 'ok'
            then (
                valuations.price_low > 0
                and valuations.price_median between valuations.price_low and valuations.price_high
                and valuations.confidence between 0 and 1
            ) is not true
        else valuations.price_median is not null
    end
