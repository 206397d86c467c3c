with compared as (

    select series_key from {{ ref('int_index__areas') }}
    where is_compared

),

official as (

    select chained.series_key, chained.period, ln(chained.level) as log_level
    from {{ ref('int_index__chained') }} as chained
    semi join compared on chained.series_key = compared.series_key
    where {{ track('chained.period') }} = 0

),

pairs as (

    select * from {{ ref('int_evidence__adjacent_pairs') }}

),

terms as (

    select fit_key, unnest(coefficients) as term from {{ ref('int_evidence__adjacent_fits') }}

),

changes as (

    select pairs.stratum_key, pairs.period, terms.term['estimate'] as log_change
    from pairs
    inner join terms on pairs.fit_key = terms.fit_key and terms.term['characteristic'] = 'sale_quarter'

),

starts as (

    select stratum_key, min(previous_period) as period from pairs
    group by stratum_key

),

-- A stratum counts from its second quarter. Its level stays put until it has sales again, and then moves
-- by all that it missed.
steps as (

    select
        parts.series_key,
        parts.period,
        coalesce(
            {{ stable_sum('parts.share_in_department * parts.department_share * changes.log_change') }} / nullif(
                {{ stable_sum('parts.share_in_department * parts.department_share') }}
                filter (where parts.period > starts.period),
                0
            ),
            0
        ) as log_change
    from {{ ref('int_index__parts') }} as parts
    semi join compared on parts.series_key = compared.series_key
    left join starts on parts.stratum_key = starts.stratum_key
    left join changes on parts.stratum_key = changes.stratum_key and parts.period = changes.period
    where {{ track('parts.period') }} = 0 and not parts.is_opening
    group by all

),

adjacent_levels as (

    select series_key, period, list_sum(list(log_change) over (partition by series_key order by period)) as log_level
    from steps

),

-- On all of France, `median` would make this model take a minute or more, in place of 6 seconds.
medians as (

    select
        members.series_key,
        {{ quarter_end('sales.month') }} as period,
        ln(list_median(list(sales.price_per_m2))) as log_level
    from {{ ref('int_index__sales') }} as sales
    inner join {{ ref('int_index__members') }} as members
        on sales.property_type = members.property_type and sales.commune_code = members.commune_code
    semi join compared on members.series_key = compared.series_key
    group by all

),

methods as (

    select 'official' as method, * from official
    union all by name
    select 'adjacent_periods' as method, * from adjacent_levels
    union all by name
    select 'repeat_sales' as method, * from {{ ref('int_evidence__repeat_levels') }}
    union all by name
    select 'median' as method, * from medians

)

select methods.*
from methods
semi join official on methods.series_key = official.series_key and methods.period = official.period
