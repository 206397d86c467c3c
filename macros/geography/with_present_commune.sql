{#
    The rows of a side file with `commune_code` as the present commune, or null if it is unknown.
    `given_code` keeps what the file said.
#}
{% macro with_present_commune(rows) %}
    select
        given.* replace (places.commune_code as commune_code),
        given.commune_code as given_code,
        given.commune_code != places.commune_code as is_former_code,
        places.department_code
    from {{ rows }} as given
    left join {{ ref('int_geography__places') }} as places
        on places.code_kind = 'commune' and given.commune_code = places.code
{% endmacro %}
