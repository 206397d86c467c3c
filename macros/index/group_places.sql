{#
    Groups the places of each territory until every group has `threshold` sales a year. Takes
    territory, place, yearly_sales and position; returns territory, place and group_number, 1 being
    the largest group.

    A place that reaches the threshold stands alone. The others are lined up by position and cut
    into runs; if together they fall short, each joins the large place nearest in position. A place
    with no sale moves no other.
#}
{% macro group_places(places, threshold) %}
    with recursive sized as (

        select
            territory,
            place,
            yearly_sales,
            position,
            yearly_sales >= {{ threshold }} as is_large,
            sum(yearly_sales) filter (where not is_large) over same as small_sales,
            small_sales >= {{ threshold }} or not bool_or(is_large) over same as can_pool
        from {{ places }}
        window same as (partition by territory)

    ),

    lined_up as (

        select *, sum(yearly_sales) over (partition by territory order by position, place) as running_sales
        from sized
        where can_pool and not is_large

    ),

    cuts as (

        select distinct territory, 0::decimal(38, 6) as cut from lined_up
        union all
        select cuts.territory, min(lined_up.running_sales)
        from cuts
        inner join lined_up on cuts.territory = lined_up.territory
        where lined_up.running_sales between cuts.cut + {{ threshold }} and lined_up.small_sales - {{ threshold }}
        group by cuts.territory

    ),

    grouped as (

        select lined_up.territory, place, yearly_sales, 'run ' || coalesce(cut, 0) as group_name
        from lined_up
        asof left join cuts on lined_up.territory = cuts.territory and lined_up.running_sales > cuts.cut
        union all
        select own.territory, own.place, own.yearly_sales, 'place ' || large.place
        from sized as own
        inner join sized as large on own.territory = large.territory and large.is_large
        where own.place = large.place or not (own.is_large or own.can_pool)
        qualify row_number() over (
            partition by own.territory, own.place order by abs(own.position - large.position), large.place
        ) = 1

    )

    select territory, place, dense_rank() over (partition by territory order by group_sales desc, group_name) as group_number
    from (select *, sum(yearly_sales) over (partition by territory, group_name) as group_sales from grouped)
{% endmacro %}


{# The same, from sales_count and median_price in place of a position. #}
{% macro group_by_price_level(places, threshold) %}
    {% set levelled %}
        (
            select
                *,
                -- The territory's level weighs as five sales, so that one odd sale does not rank a place.
                (sales_count * coalesce(ln(median_price), 0) + 5 * coalesce(ln(median(median_price) over same), 0))
                / (sales_count + 5) as position
            from {{ places }}
            window same as (partition by territory)
        )
    {% endset %}
    {{ group_places(levelled, threshold) }}
{% endmacro %}
