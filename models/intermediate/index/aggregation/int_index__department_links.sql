-- Geometric within a département, where buyers choose between strata.
select
    series_key,
    link_year,
    period,
    is_opening,
    department_code,
    max(department_share) as department_share,
    exp({{ stable_sum('share_in_department * ln(link_index)') }}) as link_index,
    exp({{ stable_sum('share_in_department * ln(previous_link_index)') }}) as previous_link_index,
    {{ stable_sum("stock_value * (has_started and level_source = 'observed')::integer") }} as observed_value,
    {{ stable_sum('stock_value * has_started::integer') }} as stock_value,
    bool_or(is_backcast and is_counted) as is_backcast,
    bool_or(level_source = 'imputed' and is_counted) as has_imputed_part
from {{ ref('int_index__parts') }}
group by all
