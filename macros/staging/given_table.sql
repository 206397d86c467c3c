{# The user's own model or table for an input, if any. A model goes through `ref`, so that it is built first. #}
{% macro given_table(input) %}
    {% do source('arpent', input) %}
    {% set model_name = user_setting(input ~ '_model') %}
    {% set table_name = user_setting(input ~ '_table') %}
    {% if model_name and table_name %}
        {{ exceptions.raise_compiler_error(input ~ '_model and ' ~ input ~ '_table are both set: keep one') }}
    {% elif model_name %}
        {{ return((ref(*model_name.split('.', 1)) if '.' in model_name else ref(project_name, model_name)) | string) }}
    {% endif %}
    {{ return(table_name and 'query_table(' ~ text_literal(table_name) ~ ')') }}
{% endmacro %}


{# Whether the user's model or table for an input bears the input's name, where a mart of that name would go. #}
{% macro is_given_as(input) %}
    {% set model_name = (user_setting(input ~ '_model') or '').split('.')[-1] %}
    {% set table = ((user_setting(input ~ '_table') or '') | lower | replace('"', '')).split('.')[-2:] %}
    {{ return(model_name == input or table in ([input], [target.schema | lower, input])) }}
{% endmacro %}
