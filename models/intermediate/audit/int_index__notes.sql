with months as (

    select * from {{ ref('int_index__stratum_months') }}

),

vintages as (

    select * from {{ ref('int_index__vintages') }}

),

absent_types as (

    select format('No index for {}s: the data has no usable sale of an existing one.', types.property_type) as message
    from (values ('apartment'), ('house')) as types (property_type)
    anti join months on types.property_type = months.property_type

),

thin_strata as (

    select
        format(
            'No index for the {} stratum {}: it has {} sales, and a fit needs {} within 24 months.',
            months.property_type, months.stratum_id, sum(months.sales_count), {{ setting('min_reference_sales') }}
        ) as message
    from months
    anti join vintages on months.stratum_key = vintages.stratum_key
    group by months.property_type, months.stratum_id

),

short_strata as (

    select
        format(
            '{} of {} strata have no full reference period: their index is backcast, and will be revised.',
            count(distinct stratum_key) filter (where not is_pair), count(distinct stratum_key)
        ) as message
    from vintages
    having not bool_and(is_pair)

),

quarters as (

    select quarter, lag(quarter) over (order by quarter) as previous_quarter
    from (select distinct date_trunc('quarter', month)::date as quarter from months) as sold_in

),

gaps as (

    select
        format(
            'No index from {} to {}: the data has no sale then.',
            (previous_quarter + interval 3 months)::date, quarter - 1
        ) as message
    from quarters
    where quarter > previous_quarter + interval 3 months

),

single_quarter as (

    select 'The data covers one quarter: no price change can be computed.' as message
    from quarters
    having count(*) = 1

),

other_bases as (

    select
        format(
            '{} series do not cover all of base_year: base_period gives their base.', count(*)
        ) as message
    from {{ ref('int_index__bases') }}
    where base_period != {{ setting('base_year') }}::varchar
    having count(*) > 0

),

held_out as (

    select
        format(
            '{} sales in {} communes are not in the index: the reference period of their fit has no sale there.',
            sum(priced.sales_count), count(distinct priced.commune_code)
        ) as message
    from {{ ref('int_index__priced_months') }} as priced
    inner join vintages on priced.fit_key = vintages.fit_key and vintages.link_year = {{ link_year('priced.month') }}
    where priced.is_held_out
    having count(*) > 0

),

out_of_scope as (

    select
        format(
            '{} of {} usable sales are not in the index: new builds, atypical prices or sizes, or no known commune.',
            count(*) - (select coalesce(sum(months.sales_count), 0) from months), count(*)
        ) as message
    from {{ ref('int_homes__sales') }}
    having count(*) > (select coalesce(sum(months.sales_count), 0) from months)

)

select 'absent_type' as topic, message from absent_types
union all
select 'thin_stratum' as topic, message from thin_strata
union all
select 'short_history' as topic, message from short_strata
union all
select 'gap' as topic, message from gaps
union all
select 'single_quarter' as topic, message from single_quarter
union all
select 'base' as topic, message from other_bases
union all
select 'new_places' as topic, message from held_out
union all
select 'scope' as topic, message from out_of_scope
