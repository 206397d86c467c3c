{#
    Gives each home its present commune and its département. The commune code is trusted first, but
    Paris, Lyon or Marseille as a whole yields to the arrondissement of the postcode. A postcode that
    no commune has (a CEDEX) still gives a département, and `given_department` settles one that crosses a border.
#}
{% macro locate_homes(homes) %}
    select
        homes.* exclude (postal_code, commune_code),
        coalesce(homes.postal_code, by_commune.only_postal_code) as postal_code,
        case
            when by_postal_code.city_code = by_commune.commune_code then by_postal_code.commune_code
            else coalesce(by_commune.commune_code, across_border.commune_code, by_postal_code.commune_code)
        end as commune_code,
        by_commune.commune_code is null and by_postal_code.commune_code is not null as is_commune_inferred,
        coalesce(
            by_commune.department_code, across_border.department_code, by_postal_code.department_code,
            by_prefix.department_code
        ) as department_code
    from {{ homes }} as homes
    left join {{ ref('int_geography__places') }} as by_commune
        on by_commune.code_kind = 'commune' and homes.commune_code = by_commune.code
    left join {{ ref('int_geography__places') }} as by_postal_code
        on by_postal_code.code_kind = 'postal' and homes.postal_code = by_postal_code.code
    left join {{ ref('int_geography__places') }} as across_border
        on
            across_border.code_kind = 'postal_across_border'
            and {{ postal_code_in('homes.postal_code', 'homes.given_department') }} = across_border.code
    left join {{ ref('int_geography__places') }} as by_prefix
        on by_prefix.code_kind = 'postal_prefix' and left(homes.postal_code, 3) = by_prefix.code
{% endmacro %}


{# A postcode with a département, given by its code or its name. #}
{% macro postal_code_in(postal_code, department) -%}
    case when {{ department }} is not null
        then {{ postal_code }} || ' ' || {{ department_spelling(department) }}
    end
{%- endmacro %}


{% macro department_spelling(department) -%}
    regexp_replace({{ fold(parse_department(department)) }}, '\W', '', 'g')
{%- endmacro %}
