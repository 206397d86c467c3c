select
    vintages.stratum_id,
    weights.property_type,
    weights.department_code,
    weights.link_year,
    vintages.vintage,
    {{ stable_sum('weights.stock_value') }} as stock_value
from {{ ref('int_index__weights') }} as weights
inner join {{ ref('int_index__vintages') }} as vintages
    on weights.stratum_key = vintages.stratum_key and weights.link_year = vintages.link_year
group by all
