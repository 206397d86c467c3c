{# One row per département and area that contains it: itself, its region and the country. #}
{% macro administrative_areas(departments) %}
    select
        unnest(['department', 'region', 'country']) as area_level,
        unnest([department_code, region_code, 'FR']) as area_id,
        unnest([department_name, region_name, 'France']) as area_name,
        department_code
    from {{ departments }}
{% endmacro %}
