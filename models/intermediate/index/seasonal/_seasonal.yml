models:
  - name: int_seasonal__components
    description: One row per indirectly adjusted series and directly adjusted series that it is made of.
  - name: int_seasonal__inputs
    description: One row per run of a series that is adjusted directly, with its levels up to the last update.
  - name: int_seasonal__adjustments
    description: One row per run, with its factors and diagnostics, or why it was rejected.
  - name: int_seasonal__direct_factors
    description: >
      One row per directly adjusted series, frequency and period, projections included, with its own factor or that
      of the nearest parent that has a season.
  - name: int_seasonal__factors
    description: >
      One row per adjusted series, frequency and period. A factor is direct, made from those of its components, or
      kept from the previous build.
  - name: int_seasonal__applied_factors
    description: One row per published value, with its factor or why it has none.

unit_tests:
  - name: components_are_followed_down_to_the_series_that_exist
    description: Flats are listed as 92 and 93, of which only 92 has sales. Houses are not listed.
    model: int_seasonal__components
    given:
      - input: ref('int_index__chained')
        rows: [{series_key: 1}, {series_key: 2}, {series_key: 3}, {series_key: 4}]
      - input: ref('int_index__areas')
        format: csv
        rows: |
          series_key,area_level,area_id,property_type
          1,region,11,all
          2,region,11,apartment
          3,region,11,house
          4,department,92,apartment
          5,department,93,apartment
      - input: ref('seasonal_components')
        format: csv
        rows: |
          area,property_type,component_area,component_type
          region/11,apartment,department/92,apartment
          region/11,apartment,department/93,apartment
    expect:
      rows:
        - {series_key: 1, component_key: 3}
        - {series_key: 1, component_key: 4}
        - {series_key: 2, component_key: 4}

  - name: before_the_july_update_factors_stop_two_decembers_back
    description: Series 1 then has 36 months, and series 2 one too few.
    model: int_seasonal__inputs
    overrides: &defaults
      macros: {user_setting: ""}
    given:
      - input: ref('int_homes__sales')
        rows: [{sale_date: 2025-07-30}]
      - &no_components {input: ref('int_seasonal__components'), rows: []}
      - &no_areas {input: ref('int_index__areas'), rows: []}
      - &two_series
        input: ref('int_index__continued')
        format: sql
        rows: |
          select
              series_key, 'monthly' as frequency, '2021' as base_period, false as is_legacy, 1 as index_raw,
              period::date as period
          from (values (1, date '2021-01-01'), (2, date '2021-02-01')) as spans (series_key, first_period)
          cross join generate_series(first_period, date '2025-07-01', interval 1 month) as periods (period)
    expect:
      rows: [{series_key: 1, last_period: 2023-12-01}]

  - name: after_the_july_update_factors_reach_last_december
    model: int_seasonal__inputs
    overrides: *defaults
    given:
      - input: ref('int_homes__sales')
        rows: [{sale_date: 2025-07-31}]
      - *no_components
      - *no_areas
      - *two_series
    expect:
      rows: [{series_key: 1, last_period: 2024-12-01}, {series_key: 2, last_period: 2024-12-01}]

  - name: adjusted_components_are_aggregated_as_the_raw_ones_are
    description: >
      With factors of 2 and 0.5, a region's raw mean is 1 and its adjusted one 1.25. A département's
      is 1 in both. Series 3 has a tenth of its weight in a component with no factor.
    model: int_seasonal__factors
    given:
      - input: ref('int_index__areas')
        rows:
          - {series_key: 1, area_level: region}
          - {series_key: 2, area_level: department}
          - {series_key: 3, area_level: region}
      - input: ref('int_seasonal__components')
        format: sql
        rows: from range(1, 4) as wholes (series_key), range(8, 10) as parts (component_key)
      - {input: ref('stg_previous'), rows: []}
      - input: ref('int_seasonal__direct_factors')
        rows:
          - {series_key: 8, frequency: monthly, period: 2020-03-01, seasonal_factor: 2, seasonal_source: own}
          - {series_key: 9, frequency: monthly, period: 2020-03-01, seasonal_factor: 0.5, seasonal_source: own}
      - input: ref('int_index__links')
        format: csv
        rows: |
          series_key,period,is_opening,link_index,stock_value
          1,2020-03-01,false,1,90
          2,2020-03-01,false,1,99
          3,2020-03-01,false,1,100
          8,2020-03-01,false,1,45
          9,2020-03-01,false,1,45
    expect:
      rows:
        - {series_key: 1, seasonal_factor: 0.8, seasonal_source: components}
        - {series_key: 2, seasonal_factor: 1, seasonal_source: components}
        - {series_key: 8, seasonal_factor: 2, seasonal_source: own}
        - {series_key: 9, seasonal_factor: 0.5, seasonal_source: own}

  - name: a_series_with_no_season_takes_that_of_its_nearest_parent
    description: The stratum passes over its département, whose M7 is 1. Flats have a season nowhere.
    model: int_seasonal__direct_factors
    given:
      - input: ref('int_index__areas')
        format: csv
        rows: |
          series_key,area_level,area_id,property_type,only_department,only_region
          1,stratum,s,house,19,75
          2,department,19,house,19,75
          3,region,75,house,,75
          4,country,FR,house,,
          5,department,19,apartment,19,75
      - input: ref('int_seasonal__inputs')
        format: sql
        rows: |
          select
              range as input_key, range as series_key, 'monthly' as frequency, 12 as periods_a_year,
              date '2020-03-01' as first_period, first_period as last_period
          from range(1, 6)
      - input: ref('int_seasonal__adjustments')
        rows:
          - {input_key: 1, m7: 2, factors: "[1.5]"}
          - {input_key: 2, m7: 1, factors: "[2]"}
          - {input_key: 3, m7: 0.99, factors: "[3]"}
          - {input_key: 4, m7: 0.5, factors: "[4]"}
          - {input_key: 5, m7: 1.2, factors: "[5]"}
    expect:
      format: csv
      rows: |
        series_key,seasonal_factor,seasonal_source
        1,3,region/75
        2,3,region/75
        3,3,own
        4,4,own
        5,1,none
