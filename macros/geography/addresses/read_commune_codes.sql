{#
    The `addresses`, with the `commune_code` that their figures give: the commune's number, which the département or
    the postcode completes, or a code in place of its name. That code may also be a postcode.
#}
{% macro read_commune_codes(addresses) %}
    {%- set places = ref('int_geography__places') %}
    with figures as materialized (

        select
            *,
            coalesce(commune_number, {{ parse_commune_number('commune_name') }}) as number,
            {{ parse_code('commune_name') }} as code_in_name,
            case when number is not null then {{ department_spelling('given_department') }} end as department
        from ({{ addresses }})

    ),

    served as (

        select postal_codes.postal_code, places.code
        from {{ ref('postal_codes') }} as postal_codes
        inner join {{ places }} as places
            on places.code_kind = 'commune' and postal_codes.commune_code = places.commune_code

    ),

    by_postal_code as (

        select figures.address_key, min(served.code) as code
        from figures
        inner join served on figures.postal_code = served.postal_code
        where served.code in (figures.code_in_name, {{ commune_code_in('figures.number', 'served.code') }})
        group by figures.address_key

    ),

    departments as (

        select
            department_code,
            unnest([{{ department_spelling('department_code') }}, {{ department_spelling('department_name') }}])
                as department
        from {{ ref('departments') }}

    ),

    looked_up as (

        select
            figures.*,
            coalesce(by_department.code, by_postal_code.code) as completed_code,
            -- 75011 is a postcode, though a commune that is now in another département once had that code.
            if(as_commune.department_code != as_postal_code.department_code, null, as_commune.code) as commune_reading,
            as_postal_code.code as postal_reading
        from figures
        left join by_postal_code on figures.address_key = by_postal_code.address_key
        left join departments on figures.department = departments.department
        left join {{ places }} as by_department
            on
                by_department.code_kind = 'commune'
                and {{ commune_code_in('figures.number', 'departments.department_code') }} = by_department.code
        left join {{ places }} as as_commune
            on as_commune.code_kind = 'commune' and figures.code_in_name = as_commune.code
        left join {{ places }} as as_postal_code
            on as_postal_code.code_kind = 'postal' and figures.code_in_name = as_postal_code.code

    ),

    -- A code that could be either is of the kind that all the others are.
    kinds as (

        select
            bool_or(commune_reading is not null and postal_reading is null) as has_communes,
            bool_or(postal_reading is not null and commune_reading is null) as has_postal_codes
        from looked_up

    ),

    settled as (

        select
            *,
            case
                when completed_code is not null then completed_code
                when postal_reading is null then commune_reading
                when coalesce(postal_code, '') != code_in_name and has_communes and not has_postal_codes
                    then commune_reading
            end as found_code,
            case
                when found_code is null and (commune_reading is null or (has_postal_codes and not has_communes))
                    then postal_reading
            end as found_postal_code
        from looked_up
        cross join kinds

    )

    select
        address_key,
        address,
        case when coalesce(found_code, found_postal_code) is null then commune_name end as commune_name,
        given_department,
        coalesce(postal_code, found_postal_code) as postal_code,
        coalesce(commune_code, found_code) as commune_code
    from settled
{% endmacro %}
