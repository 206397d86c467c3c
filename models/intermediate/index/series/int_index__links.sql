with parts as (

    select
        *,
        sum(sales_count) over (partition by department_code, link_year, period) > 0 as department_has_sales,
        period between min(period) filter (where sales_count > 0) over same_stratum
        and max(period) filter (where sales_count > 0) over same_stratum as is_between_sales
    from {{ ref('int_index__parts') }}
    window same_stratum as (partition by stratum_key)

),

stratum_ids as (

    select distinct stratum_key, stratum_id from {{ ref('int_index__vintages') }}

),

strata as (

    select
        'stratum' as area_level,
        stratum_ids.stratum_id as area_id,
        parts.property_type,
        parts.link_year,
        parts.period,
        parts.is_opening,
        parts.link_index,
        parts.is_backcast,
        (parts.level_source != 'observed')::double as imputed_share,
        sum(parts.sales_count)::bigint as sales_count,
        -- A stratum is not shown following other places before its data starts or after it ends.
        bool_or(parts.level_source = 'imputed' and (parts.department_has_sales or parts.is_between_sales))
            as is_imputed
    from parts
    inner join stratum_ids on parts.stratum_key = stratum_ids.stratum_key
    group by all

)

select * from strata
union all by name
select *, false as is_imputed from {{ ref('int_index__area_links') }}
