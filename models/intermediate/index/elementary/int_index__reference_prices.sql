{%- set is_by_zone = setting('index_trim_scope') ~ " = 'zone'" -%}

with fits as (

    select
        fit_key,
        -- Sales are left out in turn, so that a small fit does not flatter itself. Outliers count at the limit.
        coalesce((press + len(outliers) * ({{ setting('residual_limit') }} * sigma) ^ 2) / sales_count, 0)
            as sale_variance,
        case
            when {{ is_by_zone }} then 'infinity'::double
            else greatest(ln({{ setting('index_screen_ratio') }}), {{ setting('index_screen_deviations') }} * sigma)
        end as absurd_gap
    from {{ ref('int_index__fits') }}

),

-- A pile is the sales that are ranked together: a stratum's in one period, or a zone's.
zones as (

    select
        zones.*,
        fits.absurd_gap,
        case when {{ is_by_zone }} then zones.zone_number else 0 end as pile,
        (sum(zones.sales_count) over same_pile)::integer as pile_count,
        floor(pile_count * {{ setting('index_trim_share') }})::integer as trimmed_count,
        (sum(zones.sales_count) over same_period)::integer as period_count,
        -- Sums are taken from a price near their mean, for precision.
        max(zones.log_median) over same_period as origin
    from {{ ref('int_index__zone_levels') }} as zones
    inner join fits on zones.fit_key = fits.fit_key
    window
        same_period as (partition by zones.fit_key, zones.period),
        same_pile as (partition by zones.fit_key, zones.period, pile)

),

sales as (

    select fit_key, zone_number, building_key, log_equivalent_price, {{ rolling_quarters('month') }} as period
    from {{ ref('int_index__adjusted_sales') }}

),

kept as (

    select
        zones.*,
        sales.building_key,
        sales.log_equivalent_price - zones.origin as log_price,
        sales.log_equivalent_price - zones.log_median as gap,
        row_number() over (
            partition by zones.fit_key, zones.period, zones.pile order by gap, zones.zone_number, sales.building_key
        ) as price_rank
    from sales
    inner join zones
        on sales.fit_key = zones.fit_key and sales.zone_number = zones.zone_number and sales.period = zones.period
    qualify price_rank between trimmed_count + 1 and pile_count - trimmed_count and abs(gap) <= absurd_gap

),

-- The sales of one building move together, so each building is one draw. A large one pulls the mean
-- toward itself, which `correction` undoes (Bell and McCaffrey).
buildings as (

    select
        fit_key,
        period,
        origin,
        pile,
        pile_count,
        count(*) as homes,
        {{ exact_sum('log_price') }} as total,
        period_count / greatest(period_count - homes, 1) as correction,
        min(price_rank) as first_rank,
        max(price_rank) as last_rank,
        min(gap) as lowest_gap,
        max(gap) as highest_gap
    from kept
    group by fit_key, period, origin, pile, pile_count, period_count, building_key

),

piles as (

    select
        fit_key,
        period,
        origin,
        count(*) as building_count,
        sum(homes) as sales_kept,
        sum(homes * homes) as pair_count,
        {{ exact_sum('total') }} as grand_total,
        {{ exact_sum('correction * total * homes') }} as products,
        {{ exact_sum('correction * homes ^ 2') }} as sizes,
        -- A trimmed mean varies as the winsorised sample does, whose dropped sales take the nearest kept price.
        {{ exact_sum('correction * total ^ 2') }}
        + (min(first_rank) - 1) * min(lowest_gap) ^ 2 + (pile_count - max(last_rank)) * max(highest_gap) ^ 2 as squares
    from buildings
    group by fit_key, period, origin, pile, pile_count

),

periods as (

    select
        fit_key,
        period,
        origin,
        sum(building_count) as building_count,
        sum(sales_kept)::bigint as sales_kept,
        sum(pair_count) as pair_count,
        {{ exact_sum('grand_total') }} / sum(piles.sales_kept) as mean,
        -- Σ correction · (total − homes · mean)², multiplied out.
        {{ exact_sum('squares') }} - 2 * mean * {{ exact_sum('products') }}
        + mean ^ 2 * {{ exact_sum('sizes') }} as squares
    from piles
    group by fit_key, period, origin

)

select
    periods.fit_key,
    periods.period,
    periods.sales_kept,
    periods.origin + periods.mean as log_reference_price,
    -- The fit's variance weighs as five buildings, so that a period with one has a variance too. The divisor
    -- is two less than the degrees of freedom, as for Student's t: the variance is itself uncertain.
    (greatest(0, periods.squares) * (periods.building_count - 1) + 5 * fits.sale_variance * periods.pair_count)
    / (periods.building_count + 2) / periods.sales_kept ^ 2 as variance
from periods
inner join fits on periods.fit_key = fits.fit_key
