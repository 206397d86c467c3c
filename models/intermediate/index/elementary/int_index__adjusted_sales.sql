with fits as (

    select fit_key, is_fixed_model, min(coalesce(distance_km, 0)) as nearest, max(coalesce(distance_km, 0)) as farthest
    from {{ ref('int_index__reference_sales') }}
    group by fit_key, is_fixed_model

),

-- A slope fitted between two neighbouring towns says nothing of a third, 80 km away.
sales as (

    select
        months.fit_key,
        sales.* replace (
            least(greatest(coalesce(sales.distance_km, 0), fits.nearest), fits.farthest) as distance_km,
            case when {{ uses_log_surface('fits.is_fixed_model') }} then sales.log_surface end as log_surface
        )
    from {{ ref('int_index__characteristics') }} as sales
    inner join {{ ref('int_index__priced_months') }} as months
        on
            sales.stratum_key = months.stratum_key
            and sales.commune_code = months.commune_code
            and sales.month = months.month
    inner join fits on months.fit_key = fits.fit_key
    where not months.is_held_out

),

terms as (

    select fit_key, unnest(coefficients) as term from {{ ref('int_index__fits') }}

),

coefficients as (

    select fit_key, term.* from terms

)

select
    sales.fit_key,
    sales.sale_id,
    sales.zone_number,
    sales.building_key,
    sales.department_code,
    sales.commune_code,
    sales.month,
    sales.priced_units,
    -- Σ βₖ Xₖ: how much dearer the home is than the reference dwelling. A reference class, or a
    -- variable that was not selected, has no coefficient.
    0
    {% for name in class_characteristics() %}
        + coalesce(beta_{{ name }}.estimate, 0)
    {% endfor %}
    {% for name in continuous_characteristics() %}
        + coalesce(beta_{{ name }}.estimate * sales.{{ name }}, 0)
    {% endfor %}
        as log_quality,
    sales.log_price - log_quality as log_equivalent_price
from sales
{% for name in class_characteristics() + continuous_characteristics() %}
    left join coefficients as beta_{{ name }}
        on
            sales.fit_key = beta_{{ name }}.fit_key
            and beta_{{ name }}.characteristic = '{{ name }}'
            {% if name in class_characteristics() %}
                and sales.{{ name }} = beta_{{ name }}.class_name
            {% endif %}
{% endfor %}
