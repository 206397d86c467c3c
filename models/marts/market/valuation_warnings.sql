with prices as (

    select
        fixed.subject_id,
        -- As the answer rounds it: to three figures, or to two under 100,000 €.
        round(fixed.price_median, if(fixed.price_median < 1e5, 2, 3) - length(fixed.price_median::varchar)::integer)
            as rounded_price,
        fixed.price_median / market.price_estimate as ratio,
        fixed.price_low > market.price_high or fixed.price_high < market.price_low as are_ranges_apart
    from {{ homes_ref('valuations') }} as fixed
    inner join {{ homes_ref('market_valuations') }} as market on fixed.subject_id = market.subject_id

),

disagreements as (

    select
        subject_id,
        'price_gap' as cause,
        json_object(
            'fixed_rate_price', rounded_price, 'gap_percent', round(100 * abs(ratio - 1))::bigint
        ) as details
    from prices
    where
        greatest(ratio, 1 / ratio) > {{ warning_limit('methods_ratio') }}
        or (are_ranges_apart and greatest(ratio, 1 / ratio) > {{ warning_limit('methods_ratio_if_apart') }})

),

found as (

    select subject_id, cause, details from {{ homes_ref('int_warnings__inputs') }}
    union all
    select subject_id, cause, details from {{ homes_ref('int_warnings__places') }}
    union all
    select subject_id, cause, details from {{ homes_ref('int_warnings__prices') }}
    union all
    select subject_id, cause, details from disagreements

),

-- A template is cut before it is filled, so that braces in a value stay text. Every second piece is a name.
messages as (

    select *, regexp_split_to_array(template, '[{}]') as pieces from {{ ref('warning_messages') }}

),

-- Of a code's causes, the first in the seed is told.
told as (

    select found.*, messages.code, messages.pieces, messages.position
    from found
    inner join messages on found.cause = messages.cause
    qualify row_number() over (partition by found.subject_id, messages.code order by messages.position) = 1

)

select
    subject_id,
    code,
    array_to_string(list_transform(range(1, len(pieces) + 1), lambda place: case
        when place % 2 = 1 then pieces[place]
        when json_type(details, pieces[place]) = 'VARCHAR' then json_extract_string(details, pieces[place])
        else regexp_replace(format('{:,.1f}', json_extract(details, pieces[place])::double), '\.0$', '')
    end), '') as message,
    cause,
    details::varchar as details,
    row_number() over (partition by subject_id order by position) as warning_number
from told
