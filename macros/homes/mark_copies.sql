{#
    Adds `is_copy`, for a sale that another file also holds. Two sales are alike if they have the same
    day, price, type, area and département, and differ in no detail that both files give. Within one
    file they are twins, so the file that has the most of them says how many there are.
#}
{% macro mark_copies(sales, preference) %}
{%- set facts = 'date, price, property_type, round(surface_m2), department_code' -%}
{#- A parcel's id starts with its commune's code, which a merger changes. DVF's coordinates are the parcel's. -#}
{%- set details = [
    'case when not is_commune_inferred then commune_code end',
    'right(parcel_id, 6)',
    'lot_number',
    'case when is_own_layout then floor end',
    'case when is_own_layout then rooms end',
    'case when is_own_layout then postal_code end',
    'case when is_own_layout then district end',
    "case when is_own_layout then round(latitude, 4) || ' ' || round(longitude, 4) end",
] -%}
    with shared_prices as (

        select date, price, department_code
        from {{ sales }}
        where property_type is not null
        group by date, price, department_code
        having min(file_id) < max(file_id)

    ),

    alike as (

        select
            *,
            concat_ws('|', {{ facts }}
                {%- for detail in details %},
                case when count({{ detail }}) over same_facts = count(*) over same_facts then {{ detail }} end
                {%- endfor %}
            ) as likeness
        from {{ sales }}
        semi join shared_prices using (date, price, department_code)
        where property_type is not null
        window same_facts as (partition by {{ facts }})

    ),

    twins as (

        select
            *,
            row_number() over (partition by likeness, file_id order by parcel_id, lot_number, id, row_number) as twin
        from alike

    ),

    copies as (

        select file_id, row_number
        from twins
        qualify row_number() over (partition by likeness, twin order by {{ preference }}, id, file_id) > 1
        union
        -- An extract may hold one flat of a deed that another file shows whole.
        select part.file_id, part.row_number
        from alike as part
        semi join alike as whole
            on part.date = whole.date and part.price = whole.price and part.parcel_id = whole.parcel_id
            and part.property_type = whole.property_type and part.surface_m2 <= whole.surface_m2
            and part.file_id != whole.file_id and whole.deed_reason = 'several_dwellings' and whole.has_ids
        where part.deed_reason is null

    )

    select sales.*, copies.file_id is not null as is_copy
    from {{ sales }} as sales
    left join copies on sales.file_id = copies.file_id and sales.row_number = copies.row_number
{% endmacro %}
