with fits as (

    select
        fit_key,
        stratum_key,
        stratum_id,
        property_type,
        vintage,
        reference_start,
        reference_end,
        least(reference_start, make_date(min(link_year), 1, 1)) as first_period,
        make_date(max(link_year) + 1, 12, 1) as last_period,
        -- DVF has listed far more outbuildings since mid-2021. Across that break, their count would pass
        -- a change of recording off as a change of quality.
        greatest(first_month, first_period) >= {{ setting('outbuildings_stable_from') }} as can_use_outbuildings
    from {{ ref('int_index__vintages') }}
    group by fit_key, stratum_key, stratum_id, property_type, vintage, reference_start, reference_end, first_month

)

select fits.*, sum(months.sales_count) < {{ setting('min_selection_sales') }} as is_fixed_model
from fits
inner join {{ ref('int_index__stratum_months') }} as months
    on fits.stratum_key = months.stratum_key and months.month between fits.reference_start and fits.reference_end
group by all
