{# Whether `latitude` and `longitude` fall in a box around the mainland, or the overseas départements. #}
{% macro is_in_france() -%}
    case
        when department_code like '97_' then latitude between -22 and 19 and abs(longitude) between 44 and 64
        else latitude between 41 and 52 and longitude between -6 and 10
    end
{%- endmacro %}


{# Empties the optional values that cannot be true, and names them in `ignored_fields`. #}
{% macro blank_implausible_values(located_homes) %}
{%- set conditions = {
    'rooms': 'rooms >= 1 and surface_m2 / rooms >= ' ~ setting('min_m2_per_room'),
    'latitude': is_in_france(),
    'longitude': is_in_france(),
    'carrez_m2': 'carrez_m2 > 0',
    'land_m2': 'land_m2 >= 0',
    'outbuildings': 'outbuildings >= 0',
    'floor': 'floor between -5 and 70',
    'levels': 'levels >= 1',
    'bathrooms': 'bathrooms >= 0',
    'parking_spaces': 'parking_spaces >= 0',
    'construction_year': 'construction_year between 1000 and 2100',
} %}
    select
        * replace (
            {%- for column, is_plausible in conditions.items() %}
            case when {{ is_plausible }} then {{ column }} end as {{ column }},
            {%- endfor %}
            coalesce(has_parking, case when parking_spaces >= 0 then parking_spaces > 0 end) as has_parking
        ),
        nullif(concat_ws(', ', invalid_fields
            {%- for column, is_plausible in conditions.items() %},
            case when {{ column }} is not null and ({{ is_plausible }}) is not true then '{{ column }}' end
            {%- endfor %}
        ), '') as ignored_fields
    from {{ located_homes }}
{% endmacro %}
