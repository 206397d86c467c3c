with sales as (

    select fits.fit_key, sales.*
    from {{ ref('int_index__characteristics') }} as sales
    inner join {{ ref('int_index__fit_periods') }} as fits
        on
            sales.stratum_key = fits.stratum_key
            and sales.month between fits.first_period - interval 2 months and fits.last_period

),

coefficients as (

    select * from {{ ref('int_index__coefficients') }}

)

select
    sales.fit_key,
    sales.sale_id,
    sales.zone_number,
    sales.department_code,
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
