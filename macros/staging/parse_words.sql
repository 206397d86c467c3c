{% macro parse_text(column) -%}
    {{ column }}
{%- endmacro %}


{# Without case or accents. #}
{% macro fold(column) -%}
    lower(strip_accents({{ column }}))
{%- endmacro %}


{# Each `(pattern, replacement)` in turn. The chain is inside a call, the only place where sqlfluff parses one. #}
{% macro replace_each(text, replacements) -%}
    coalesce({{ text }}
    {%- for pattern, replacement in replacements %}
        .regexp_replace('{{ pattern }}', '{{ replacement }}', 'g')
    {%- endfor %})
{%- endmacro %}


{% macro parse_boolean(column) -%}
    case
        when regexp_full_match({{ column }}, '(?i)true|t|yes|y|oui|o|vrai|avec|x|1([.,]0+)?') then true
        when regexp_full_match({{ column }}, '(?i)false|f|no|n|non|faux|sans|aucune?|0([.,]0+)?') then false
    end
{%- endmacro %}


{# Where several conditions are stated, the first of these stands: work still to do outweighs work done. #}
{% macro conditions_by_weight() %}
    {{ return(['to_renovate', 'to_refresh', 'renovated', 'new', 'good']) }}
{% endmacro %}


{# The French ordinals, from the first. #}
{% macro ordinal_words() %}
    {{ return([
        'premier', 'deuxieme', 'troisieme', 'quatrieme', 'cinquieme', 'sixieme', 'septieme', 'huitieme',
        'neuvieme', 'dixieme', 'onzieme', 'douzieme', 'treizieme', 'quatorzieme', 'quinzieme', 'seizieme',
    ]) }}
{% endmacro %}


{# What follows the digits of an ordinal, in folded text. #}
{% macro ordinal_ending() -%}
    (?: ?-? ?(?:i?emes?|i?ere?|em|nde?|°|º|ᵉʳ|ᵉ)|e)
{%- endmacro %}
