with settled as (

    select
        frequency,
        area_level,
        area_id,
        area_name,
        property_type,
        period,
        index_raw,
        standard_error,
        base_error,
        yearly_change_error,
        base_period,
        sales_count,
        own_share,
        imputed_share,
        population_coverage,
        months_of_data,
        is_legacy,
        is_provisional,
        is_backcast,
        is_imputed,
        is_partial
    from {{ ref('stg_previous') }}
    where starts_with(mart, 'price_index') and not is_provisional

),

common_quarters as (

    select settled.period
    from settled
    semi join {{ ref('int_index__commune_months') }} as months
        on settled.area_id = months.department_code and settled.period = {{ quarter_end('months.month') }}
    where settled.area_level = 'department'

)

select * from settled
where case
    when exists (select 1 from common_quarters) then true
    when (select count(all_values.period) from settled as all_values) = 0 then true
    else error(
        'previous_path: its index and these sales share no settled quarter in any département, so nothing can be '
        || 'chained. Add the sales of its last settled quarter, or build without it'
    )
end
