{% set inputs = [
    'sales', 'listings', 'subjects', 'strata', 'commune_centres', 'areas', 'tax_totals', 'urban_units', 'legacy_index',
    'previous', 'official_index', 'addresses',
] %}

select
    {% for name in inputs %}
        {% do source('arpent', name) %}
        {{ path_setting(name ~ '_path') }} as {{ name }}_path,
    {% endfor %}
    {% for name in number_settings() | list + text_settings() | list %}
        {{ setting(name) }} as {{ name }},
    {% endfor %}
    {{ mapping_setting('column_names') }} as column_names,
    {{ is_demo() | lower }} as is_demo,
    {{ 'true' if invocation_args_dict.get('empty') else 'false' }} as is_empty_run,
    {{ text_literal(target.schema) }} as target_schema,
    {{ text_literal(target_folder()) }} as target_folder
