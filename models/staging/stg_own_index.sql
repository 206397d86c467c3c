select
    file_id,
    row_number,
    is_malformed,
    lower(area_level) as area_level,
    case
        when lower(area_level) in ('department', 'region') then {{ parse_department('area_id') }}
        when lower(area_level) = 'city' then {{ parse_code('area_id') }}
        else area_id
    end as area_id,
    case
        when lower(property_type) in ('all', 'ensemble', 'tous') then 'all'
        else known_type
    end as property_type,
    {{ parse_period('period') }} as period,
    {{ parse_decimal('index_raw') }} as index_raw,
    coalesce({{ parse_boolean('is_provisional') }}, false) as is_provisional
from ({{ with_known_type(raw_rows('legacy_index', ['arpent'])) }})
