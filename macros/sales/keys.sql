{# A parcel's section and number. Its whole id starts with its commune's code, which a merger changes. #}
{% macro plot(parcel_id) -%}
    right({{ parcel_id }}, 6)
{%- endmacro %}


{# The plot as the earliest release has it: a later one may renumber the parcel, and then gives its former id. #}
{% macro first_plot(rows) -%}
    {{ plot('coalesce(' ~ rows ~ '.former_parcel_id, ' ~ rows ~ '.parcel_id)') }}
{%- endmacro %}


{# The rows under one header. Pages overlap as files do, and are treated alike. #}
{% macro page_key() -%}
    hash(file_id, page)
{%- endmacro %}


{# What two layouts can both say of one dwelling of a deed. #}
{% macro dwelling_key(rows, type='property_type') -%}
    hash({{ first_plot(rows) }}, {{ rows }}.{{ type }}, {{ rows }}.surface_m2)
{%- endmacro %}


{#
    One number that sorts as these whole numbers do, each given with its width in bits, 128 in all. DuckDB can spill
    its `min` to disk, and not that of a struct: the deeds of France so build in 1.4 GB, in place of 2.5.
#}
{% macro rank_by(criteria) -%}
    {%- for criterion, _ in criteria -%}
        (({{ criterion }})::uhugeint << {{ criteria[loop.index:] | sum(attribute=1) }}){{ ' | ' if not loop.last }}
    {%- endfor -%}
{%- endmacro %}


{# The building that a home is in: its parcel, or else its point. #}
{% macro building() -%}
    coalesce(parcel_id, latitude || ' ' || longitude)
{%- endmacro %}


{# Its district, or else its cadastral section: the first ten characters of its parcel's id. #}
{% macro neighbourhood(homes) -%}
    coalesce({{ homes }}.district, case when length({{ homes }}.parcel_id) = 14 then left({{ homes }}.parcel_id, 10) end)
{%- endmacro %}


{# What the communes' codes, or the postcodes, of one département start with. #}
{% macro department_prefix(code) -%}
    left({{ code }}, case when {{ code }} like '97%' then 3 else 2 end)
{%- endmacro %}
