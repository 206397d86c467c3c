select
    {% for name in ['sales', 'listings', 'subjects', 'strata', 'commune_centres'] %}
        {{ path_setting(name ~ '_path') }} as {{ name }}_path,
    {% endfor %}
    {% for name in setting_definitions() %}
        {{ setting(name) }} as {{ name }},
    {% endfor %}
    {{ text_literal(target_folder() ~ '/demo') }} as demo_folder
