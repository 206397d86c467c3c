{#
    A model of the homes to value reads its like through `homes_ref` in place of `ref`. That is the
    same table in a build, and a temporary one in a one-off valuation. Such a model also keeps its query
    in the warehouse as a table macro, which `arpent value` calls: see python/arpent/value/steps.py.
#}
{% macro homes_ref(name) -%}
    query_table(if({{ is_one_off() }}, 'temp.main.{{ name }}', {{ text_literal(ref(name).render()) }}))
{%- endmacro %}


{% macro is_one_off() -%}
    (getvariable('arpent_one_off') is true)
{%- endmacro %}


{% macro values_homes(node) %}
    {{ return('macro.arpent.homes_ref' in node.depends_on.macros) }}
{% endmacro %}


{# A post-hook. The macro bears the model's name, in the ledger's schema. #}
{% macro save_as_table_macro() %}
    {% if is_command('run', 'build') and values_homes(model) %}
        create or replace macro {{ ledger(model.name) }}() as table (
            {{ model.compiled_code }}
        )
    {% endif %}
{% endmacro %}
