models:
  - name: int_seasonal__components
    description: One row per indirectly adjusted series and directly adjusted series that it is made of.
  - name: int_seasonal__inputs
    description: One row per run of a series that is adjusted directly, with its levels up to the last update.
  - name: int_seasonal__adjustments
    description: One row per run, with its factors and diagnostics, or why it was rejected.
  - name: int_seasonal__factors
    description: >
      One row per adjusted series, frequency and period, projections included. A factor is direct, from the
      adjustment of the series itself, or indirect, from those of its components.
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
      - &two_series
        input: ref('int_index__spliced')
        format: sql
        rows: |
          select series_key, 'monthly' as frequency, null as junction, 1 as level, period::date as period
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
      - input: ref('int_seasonal__inputs')
        rows:
          - {input_key: 1, series_key: 8, frequency: monthly, periods_a_year: 12, first_period: 2020-03-01}
          - {input_key: 2, series_key: 9, frequency: monthly, periods_a_year: 12, first_period: 2020-03-01}
      - input: ref('int_seasonal__adjustments')
        rows: [{input_key: 1, factors: "[2]"}, {input_key: 2, factors: "[0.5]"}]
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
        - {series_key: 1, seasonal_factor: 0.8, is_indirect: true}
        - {series_key: 2, seasonal_factor: 1, is_indirect: true}
        - {series_key: 8, seasonal_factor: 2, is_indirect: false}
        - {series_key: 9, seasonal_factor: 0.5, is_indirect: false}
