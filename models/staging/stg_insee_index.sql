with series as (

    select
        *,
        -- Indice des prix des logements anciens - Paris - Appartements - Base 100 … - Série brute
        regexp_extract(
            "libellé",  -- noqa: RF06
            'anciens - (.+) [-:] (Appartements|Maisons|Ensemble) - Base.*brute$',
            ['geography', 'homes']
        ) as label
    from {{ ref('raw_insee_index') }}

),

quarters as (

    select *, unnest(periods) as quarter, unnest(period_values) as value from series

)

select
    file_id,
    row_number,
    is_malformed,
    nullif(replace(label['geography'], 'Île-de-France : ', ''), '') as geography,
    case label['homes'] when 'Appartements' then 'apartment' when 'Maisons' then 'house' else 'all' end
        as property_type,
    {{ parse_month('quarter') }} as period,
    {{ parse_decimal('value') }} as index_raw
from quarters
