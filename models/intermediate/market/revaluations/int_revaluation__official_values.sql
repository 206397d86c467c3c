select
    file_id,
    row_number,
    geography,
    property_type,
    is_adjusted_series,
    period,
    index_raw as level,
    case
        when is_malformed then 'malformed_row'
        when not (is_raw_series or is_adjusted_series) then 'not_a_series_of_existing_homes'
        when geography not in (select known.geography from {{ ref('insee_geographies') }} as known) then 'unknown_area'
        when (index_raw > 0) is not true then 'no_value'
    end as reason
from {{ ref('stg_official_index') }}
