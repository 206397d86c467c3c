{% macro missing_reason(column) -%}
    case when contains(invalid_fields, '{{ column }}') then 'invalid_{{ column }}' else 'missing_{{ column }}' end
{%- endmacro %}


{# A postcode that is not one says more than the lack of a town. #}
{% macro missing_place_reason() -%}
    case
        when address_problem = 'no_town' and postal_code is not null then 'unknown_place'
        else coalesce(address_problem, 'unknown_place')
    end
{%- endmacro %}


{# Why a sale, a listing or a subject cannot be used as a home; null if it can. #}
{% macro home_exclusion_reason() -%}
    case
        when is_malformed then 'malformed_row'
        when property_type is null then {{ missing_reason('property_type') }}
        when surface_m2 is null then {{ missing_reason('surface_m2') }}
        when department_code is null then {{ missing_place_reason() }}
    end
{%- endmacro %}


{# Why a sale or a listing cannot be used as evidence of prices; null if it can. #}
{% macro price_exclusion_reason() -%}
    case
        when date is null then {{ missing_reason('date') }}
        when price is null then {{ missing_reason('price') }}
        when year(date) < {{ setting('min_sale_year') }} or {{ is_in_future('date') }} then 'implausible_date'
        when price < {{ setting('min_price') }} then 'token_price'
        when surface_m2 not between {{ setting('min_surface_m2') }} and {{ setting('max_surface_m2') }}
            then 'implausible_surface'
        when price / surface_m2 not between {{ setting('min_price_per_m2') }} and {{ setting('max_price_per_m2') }}
            then 'implausible_price_per_m2'
    end
{%- endmacro %}


{% macro is_in_future(date) -%}
    {{ date }} > current_date + 1
{%- endmacro %}
