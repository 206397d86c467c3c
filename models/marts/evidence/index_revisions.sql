{% set history = ref('index_history') %}

with info as (

    select * from {{ ref('build_info') }}

),

-- `dbt run` takes no snapshot: its values are set against those of the last `dbt build`, if any.
versions as (

    select current_values.*, info.built_at as published_at, true as is_current
    from {{ ref('int_evidence__published_values') }} as current_values
    cross join info
    {% if execute and load_relation(history) %}
        union all by name
        select history.*, history.dbt_valid_from as published_at, false as is_current
        from {{ history }} as history
        semi join info on history.is_demo = info.is_demo
    {% endif %}

),

successions as (

    select
        *,
        lag(index_raw) over same_value as previous_index_raw,
        lag(index_sa) over same_value as previous_index_sa,
        lag(base_period) over same_value as previous_base_period,
        lag(is_provisional) over same_value as was_provisional,
        lag(is_backcast) over same_value as was_backcast,
        lag(published_at) over same_value as previous_published_at
    from versions
    window same_value as (
        partition by frequency, area_level, area_id, property_type, period order by is_current, published_at
    )

)

select
    frequency,
    area_level,
    area_id,
    property_type,
    period,
    published_at::timestamp as published_at,
    previous_published_at::timestamp as previous_published_at,
    index_raw,
    previous_index_raw,
    round(index_raw - previous_index_raw, 4) as revision,
    index_sa,
    previous_index_sa,
    was_provisional,
    was_backcast,
    base_period != previous_base_period as is_rebased
from successions
where
    previous_index_raw is not null
    and (index_raw != previous_index_raw or index_sa is distinct from previous_index_sa)
