{% set inputs = [
    'sales', 'listings', 'subjects', 'strata', 'commune_centres', 'areas', 'tax_totals', 'urban_units', 'legacy_index'
] %}

select
    {% for name in inputs %}
        {{ path_setting(name ~ '_path') }} as {{ name }}_path,
    {% endfor %}
    {% for name in number_settings() | list + text_settings() | list %}
        {{ setting(name) }} as {{ name }},
    {% endfor %}
    {{ is_demo() | lower }} as is_demo,
    {{ text_literal(copies_folder()) }} as copies_folder,
    {{ text_literal(target_folder()) }} as target_folder
