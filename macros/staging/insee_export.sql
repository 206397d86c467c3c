{# One row per row and quarter of INSEE's export of its house price indices. #}
{% macro stage_insee_export(input) %}
with series as (

    select
        *,
        regexp_replace(translate(libelle, '–—’', '--'''), '[\s\pZ]+', ' ', 'g') as title,
        -- Each series is followed by a row of codes, in which P marks a provisional value.
        case when lead(title) over next_row = 'Codes' then lead(period_values) over next_row end as period_codes,
        -- Indice des prix des logements anciens - Paris - Appartements - Base 100 … - Série brute
        regexp_extract(
            title, 'anciens - (.+) [-:] (Appartements|Maisons|Ensemble) - (?:Base|Série)', ['geography', 'homes']
        ) as label
    from {{ raw_rows(input, ['insee']) }}
    window next_row as (partition by file_id order by row_number)

),

quarters as (

    select *, unnest(periods) as quarter, unnest(period_values) as value, unnest(period_codes) as code from series

)

select
    file_id,
    row_number,
    is_malformed,
    coalesce(regexp_matches(title, 'logements anciens - .*brute$'), false) as is_raw_series,
    coalesce(regexp_matches(title, 'logements anciens - .*CVS$'), false) as is_adjusted_series,
    replace(label['geography'], 'Île-de-France : ', '') as geography,
    case label['homes'] when 'Appartements' then 'apartment' when 'Maisons' then 'house' else 'all' end
        as property_type,
    {{ parse_period('quarter') }} as period,
    {{ parse_decimal('value') }} as index_raw,
    coalesce(code = 'P', false) as is_provisional
from quarters
{% endmacro %}
