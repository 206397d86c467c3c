with weights as (

    select
        members.series_key,
        members.is_local,
        weights.stratum_key,
        weights.link_year,
        weights.property_type,
        weights.department_code,
        {{ weight('weights.stock_value') }} as stock_value
    from {{ ref('int_index__members') }} as members
    inner join {{ ref('int_index__weights') }} as weights
        on members.stratum_key = weights.stratum_key and members.commune_code = weights.commune_code
    group by all

),

-- A stratum whose sales start later must not revise the past. Nor must a thin one that has enough
-- sales for a fit only once the series has settled values.
parts as (

    select
        weights.* exclude (is_local),
        elementary.* exclude (stratum_key, is_local, link_year),
        min(weights.link_year) filter (where not is_backcast) over (partition by weights.series_key)
        <= year(qualifying_month) as qualifies_late,
        coalesce(qualifies_late and period < qualifying_month, false) as is_premature,
        months_since_sale >= 0 and not is_premature as has_started
    from weights
    inner join {{ ref('int_index__elementary') }} as elementary
        on
            weights.stratum_key = elementary.stratum_key
            and weights.is_local = elementary.is_local
            and weights.link_year = elementary.link_year

),

-- A level carried for more than a quarter says nothing of prices. Where no part has anything to say,
-- those nearest in time to a sale take the chain across.
counted as (

    select
        *,
        case
            when has_started and (level_source != 'carried' or months_since_sale <= 3) then 0
            else 1 + abs(months_since_sale)
        end as staleness,
        rank() over (partition by series_key, link_year, period order by is_premature, staleness) = 1 as is_counted
    from parts

),

-- A département keeps its whole weight as long as one of its parts is counted.
valued as (

    select
        *,
        {{ stable_sum('stock_value * is_counted::integer') }} over same_department as counted_value,
        case when counted_value > 0 and (has_started or is_counted) then stock_value else 0 end as upward_value
    from counted
    window same_department as (partition by series_key, link_year, period, department_code)

)

select
    * exclude (
        months_since_sale, qualifying_month, qualifies_late, is_premature, staleness, counted_value, upward_value
    ),
    case when is_counted then stock_value / counted_value else 0 end as share_in_department,
    {{ stable_sum('upward_value') }} over (partition by series_key, link_year, period, department_code)
    / {{ stable_sum('upward_value') }} over (partition by series_key, link_year, period) as department_share
from valued
