with departments as (

    select
        *,
        {{ stable_sum('department_share * previous_link_index') }} over (partition by series_key, period)
            as previous_total
    from {{ ref('int_index__department_links') }}
    where {{ track('period') }} = 0 and not is_opening

)

-- A département's log change is the weighted sum of its parts', and its logarithmic mean turns that
-- into its change in level. The contributions so add up exactly.
select
    parts.series_key,
    parts.period,
    parts.stratum_key,
    parts.property_type,
    parts.department_code,
    parts.department_share * parts.share_in_department * ln(parts.link_index / parts.previous_link_index)
    * {{ logarithmic_mean('departments.link_index', 'departments.previous_link_index') }}
    / departments.previous_total as contribution
from {{ ref('int_index__parts') }} as parts
inner join departments
    on
        parts.series_key = departments.series_key
        and parts.department_code = departments.department_code
        and parts.link_year = departments.link_year
        and parts.period = departments.period
where parts.is_counted
