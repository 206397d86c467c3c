{# docs/settings.md explains every setting. These are the numbers, as name: (default, lowest, highest). #}
{% macro number_settings() %}
    {{ return({
        'min_price': (1000, 0, 1000000000),
        'min_surface_m2': (8, 1, 10000),
        'max_surface_m2': (1000, 1, 10000),
        'min_price_per_m2': (200, 1, 1000000),
        'max_price_per_m2': (50000, 1, 1000000),
        'min_m2_per_room': (4, 0, 100),
        'max_address_error_m': (150, 0, 100000),
        'min_sale_year': (1970, 1000, 3000),
        'local_price_ratio': (2, 1, 1000000),
        'local_price_deviations': (3, 0, 100),
        'local_price_min_sales': (20, 1, 1000000000),
        'local_price_years': (3, 0, 1000),
        'quality_min_share': (0.6, 0, 1),
        'quality_min_monthly_sales': (30, 1, 1000000000),

        'comparables_trim_share': (0.1, 0, 0.49),
        'floor_tolerance': (1, 0, 1000),
        'fallback_window_days': (365, 1, 100000),
        'equipment_cap': (0.25, 0, 9),
        'ground_floor_rate': (-0.03, -0.99, 9),
        'confidence_penalty': (0.01, 0, 1),
        'confidence_penalty_cap': (0.1, 0, 1),
        'min_confidence': (0.6, 0, 1),
        'max_confidence': (0.9, 0, 1),
        'backtest_quarters': (4, 0, 400),
        'backtest_sample_size': (10000, 0, 1000000000),
        'revaluation_coverage': (0.8, 0.5, 0.99),
        'prudent_years': (6, 1, 50),

        'stratum_yearly_sales': (400, 1, 1000000000),
        'zone_yearly_sales': (110, 1, 1000000000),
        'min_reference_months': (18, 1, 24),
        'min_reference_sales': (20, 1, 1000000000),
        'min_selection_sales': (100, 1, 1000000000),
        'large_commune_population': (50000, 0, 1000000000),
        'entry_p_value': (0.05, 0, 1),
        'residual_limit': (2, 1, 1000000000),
        'index_trim_share': (0.02, 0, 0.49),
        'outlying_commune_ratio': (1.5, 1, 1000000),
        'index_screen_ratio': (2, 1, 1000000),
        'index_screen_deviations': (3, 0, 1000),
        'reliability_good_error': (0.02, 0, 1000),
        'reliability_fair_error': (0.04, 0, 1000),
        'reliability_own_share': (0.5, 0, 1),
        'base_year': (none, 1000, 3000),
        'min_population_coverage': (0.9, 0, 1),
        'tax_lag_months': (2, 0, 12),
    }) }}
{% endmacro %}


{# The others but the input paths, as name: (default, SQL type, pattern, what the pattern means). #}
{% macro text_settings() %}
    {% set date = ('date', '[0-9]{4}-[0-9]{2}-[0-9]{2}', 'a date like 2021-07-01') %}
    {% set flag = ('boolean', '(?i)true|false', 'true or false') %}
    {% set name = (none, 'varchar', '.+', 'a name') %}
    {{ return({
        'outbuildings_stable_from': ('2021-07-01',) + date,
        'index_trim_scope': ('stratum', 'varchar', 'stratum|zone', 'stratum or zone'),
        'legacy_until': (none,) + date,
        'seasonal_update_date': (none,) + date,
        'warnings_as_of': (none,) + date,
        'seasonal_method': ('x13', 'varchar', 'x13|stl', 'x13 or stl'),
        'list_comparables': ('true',) + flag,
        'dask_scheduler': (none, 'varchar', '.+', 'an address'),
        'x13_path': (none, 'varchar', '.+', 'a path'),
        'publish_path': (none, 'varchar', '(?!.*(://|:.*@)).+', 'a folder'),
        'publish_force': ('false',) + flag,
        'sales_model': name,
        'sales_table': name,
        'listings_model': name,
        'listings_table': name,
        'subjects_model': name,
        'subjects_table': name,
    }) }}
{% endmacro %}


{# A var wins over its environment variable. Unit tests override this macro to get the defaults. #}
{% macro user_setting(name) %}
    {% set value = var(name, none) %}
    {% if value is none %}
        {% set value = env_var('ARPENT_' ~ name | upper, '<unset>') %}
    {% endif %}
    {{ return(none if value == '<unset>' else value) }}
{% endmacro %}


{# A setting as a SQL literal, once checked. #}
{% macro setting(name) %}
    {% set is_number = name in number_settings() %}
    {% set definition = number_settings()[name] if is_number else text_settings()[name] %}
    {% set given = user_setting(name) %}
    {% set value = definition[0] if given in (none, '') else given %}
    {% if value is none %}
        {{ return('null::' ~ ('integer' if is_number else definition[1])) }}
    {% endif %}
    {% set value = value | string | trim %}
    {% if is_number %}
        {% set _, lowest, highest = definition %}
        {% if modules.re.fullmatch('-?[0-9]*[.]?[0-9]+(e-?[0-9]+)?', value) and lowest <= value | float <= highest %}
            {{ return(value) }}
        {% endif %}
        {% set expected = 'a number from ' ~ lowest ~ ' to ' ~ highest %}
    {% else %}
        {% set _, type, pattern, expected = definition %}
        {% if modules.re.fullmatch(pattern, value) %}
            {{ return(text_literal(value) ~ '::' ~ type) }}
        {% endif %}
    {% endif %}
    {#- An address is not repeated, as it may hold a password. -#}
    {% set given = 'an address' if '@' in value or '://' in value else "'" ~ value ~ "'" %}
    {{ exceptions.raise_compiler_error(name ~ ' must be ' ~ expected ~ ', not ' ~ given) }}
{% endmacro %}


{# A path setting as a SQL list, or null when unset. An empty sales_path is a mistake, not the demo. #}
{% macro path_setting(name) %}
    {% set value = user_setting(name) %}
    {% if value is none or (not value and name != 'sales_path') %}
        {{ return('null::varchar[]') }}
    {% endif %}
    {% if value is string and value.startswith('[') and value.endswith(']') %}
        {% set value = fromyaml(value, value) %}
    {% endif %}
    {{ return(list_literal(value if value is sequence and value is not string else [value])) }}
{% endmacro %}


{# A setting that maps names to values, as JSON text, or null when unset. Its variable holds YAML or JSON. #}
{% macro mapping_setting(name) %}
    {% set value = user_setting(name) %}
    {% set mapping = fromyaml(value, value) if value is string else value %}
    {{ return(text_literal(tojson(mapping, tojson(value | string))) if value else 'null::varchar') }}
{% endmacro %}


{% macro list_literal(values) -%}
    [{% for value in values %}{{ text_literal(value) }}{{ ', ' if not loop.last }}{% endfor %}]::varchar[]
{%- endmacro %}


{% macro text_literal(value) %}
    {{ return("'" ~ value | string | replace("'", "''") ~ "'") }}
{% endmacro %}


{# Where dbt writes its own files for this run. #}
{% macro target_folder() %}
    {% set folder = invocation_args_dict.get('target_path') or 'target' %}
    {% set is_absolute = modules.re.match('/|[A-Za-z]:', folder) %}
    {{ return(folder if is_absolute else (invocation_args_dict.get('project_dir') or '.') ~ '/' ~ folder) }}
{% endmacro %}
