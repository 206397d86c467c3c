{#
    The sales that their own page holds already under another id, as when two releases are joined under one header.
    Real files have a few such pairs, which are twins. So they count only where a page has many, in one département.
#}
{% macro reissued_deeds() %}
    with homes as not materialized (

        select
            *,
            hash({{ page_key() }}, {{ department_prefix('coalesce(commune_code, postal_code)') }}) as batch_key,
            hash(
                batch_key, date, price, property_type, surface_m2, lot_number,
                coalesce({{ first_plot('deeds') }}, concat(commune_code, postal_code, address_key, latitude, rooms))
            ) as home_key
        from {{ ref('int_sales__deeds') }} as deeds
        where has_ids and deed_reason is null

    ),

    repeated as (

        select home_key from homes group by home_key having count(*) > 1

    ),

    -- The copy that has the parcel's new id comes first.
    look_alikes as (

        select
            file_id, row_number, batch_key, date, price, is_new_build,
            row_number() over (same_home order by former_parcel_id is null, row_number) as occurrence,
            -- Homes that nothing identifies may be twins in each release.
            if(dwelling_id is null or is_new_build, ceil(count(*) over same_home / 2), 1) as home_count
        from homes
        semi join repeated using (home_key)
        window same_home as (partition by home_key)

    ),

    -- A new estate sells many twins.
    repeats as (

        select batch_key, count(distinct (date, price)) as repeat_count
        from look_alikes
        where is_new_build is not true
        group by batch_key

    ),

    joined_releases as (

        select batch_key
        from homes
        inner join repeats using (batch_key)
        group by batch_key, repeat_count
        having {{ are_too_many_twins('repeat_count', 'count(*)') }}

    )

    select file_id, row_number
    from look_alikes
    semi join joined_releases using (batch_key)
    where occurrence > home_count
{% endmacro %}


{# In real files, under 0.4% of the homes have a twin, and 1.2% in extracts that lack the parcel. #}
{% macro are_too_many_twins(twins, homes) -%}
    {{ twins }} >= greatest(10, 0.03 * {{ homes }})
{%- endmacro %}
