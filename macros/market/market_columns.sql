{# What the market method reads of a home. The query must join `communes`. #}
{% macro market_columns(homes, date) -%}
    {{ market(homes) }} as market,
    {{ homes }}.property_type,
    {{ date }} as date,
    {{ homes }}.latitude,
    {{ homes }}.longitude,
    {{ building() }} as building,
    {{ homes }}.commune_code || '/' || lower({{ neighbourhood(homes) }}) as neighbourhood,
    {{ homes }}.commune_code || '/' || {{ fold(homes ~ '.district') }} as district,
    {{ homes }}.commune_code,
    {{ search_postal_code() }} as postal_code,
    communes.population,
    {{ homes }}.surface_m2,
    -- Beyond five to one, the Carrez area is a slip or that of another lot.
    case when carrez_m2 / surface_m2 between 0.2 and 5 then carrez_m2 / surface_m2 end as carrez_ratio,
    {{ homes }}.rooms,
    surface_m2 / rooms as m2_per_room,
    {{ homes }}.land_m2,
    -- DVF lists far more of them since that date, so the two counts have their own coefficients.
    case when {{ date }} >= {{ setting('outbuildings_stable_from') }} then {{ homes }}.outbuildings end as outbuildings,
    case when {{ date }} < {{ setting('outbuildings_stable_from') }} then {{ homes }}.outbuildings end
        as early_outbuildings,
    -- Without a lift, each floor above the third is a burden and no longer a view.
    case
        when has_elevator is false and {{ homes }}.floor > 3 then {{ homes }}.floor - 3
        when {{ homes }}.floor is not null then 0
    end as walk_up_floors,
    {{ homes }}.floor - walk_up_floors as floor,
    {%- for condition in ['new', 'renovated', 'to_refresh', 'to_renovate'] %}
    {{ stated_condition() }} = '{{ condition }}' as is_{{ condition }},
    {%- endfor %}
    {{ equipment_columns() | join(', ') }},
    {{ homes }}.parking_spaces,
    strpos('ABCDEFG', energy_label) as energy_rank,
    {{ homes }}.bathrooms,
    {{ homes }}.construction_year
{%- endmacro %}
