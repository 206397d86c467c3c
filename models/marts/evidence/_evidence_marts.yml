models:
  - name: seasonal_factors
    description: One row per series and period that has a factor, with two years of projections.
    data_tests:
      - has_grain: {arguments: {columns: [area_level, area_id, property_type, frequency, period]}}
    columns:
      - &area_level
        name: area_level
        data_type: varchar
        description: The level of the area, as in the index.
      - &area_id
        name: area_id
        data_type: varchar
        description: The area's id, as in the index.
      - &area_name
        name: area_name
        data_type: varchar
        description: The area's name.
      - &property_type
        name: property_type
        data_type: varchar
        description: "`apartment`, `house`, or `all` for both."
      - &frequency
        name: frequency
        data_type: varchar
        description: "`monthly` for rolling quarters, or `quarterly`."
      - &period
        name: period
        data_type: date
        description: The first day of the rolling quarter's last month, or of the quarter.
      - name: seasonal_factor
        data_type: double
        description: The raw index over the adjusted one, as a ratio.
      - &seasonal_method
        name: seasonal_method
        data_type: varchar
        description: "`x13` or `stl`."
      - name: is_indirect
        data_type: boolean
        description: Whether it comes from the factors of the series' components.
      - name: is_projected
        data_type: boolean
        description: Whether the period lies after those that the factors were estimated on.
      - name: seasonal_source
        data_type: varchar
        description: "`own`, `components`, the parent that lends it such as `region/52`, or `none` for a factor of 1."

  - name: seasonal_diagnostics
    description: One row per directly adjusted run of a series. The statistics are X-13's; STL has only `m7` and its two F tests.
    data_tests:
      - has_grain: {arguments: {columns: [area_level, area_id, property_type, frequency, first_month]}}
    columns:
      - *area_level
      - *area_id
      - *area_name
      - *property_type
      - *frequency
      - name: first_month
        data_type: date
        description: The first month of the estimation span.
      - name: last_month
        data_type: date
        description: Its last month.
      - *seasonal_method
      - name: rejection
        data_type: varchar
        description: Why X-13 gave no factors, if it did not.
      - name: q
        data_type: double
        description: The weighted mean of M1 to M11, a score from 0 to 3. Like each of them, it is acceptable under 1.
      - name: m1
        data_type: double
        description: M1, a score from 0 to 3 for the irregular's part in changes over three months.
      - name: m2
        data_type: double
        description: M2, a score from 0 to 3 for the irregular's part in the stationary variance.
      - name: m3
        data_type: double
        description: M3, a score from 0 to 3 for the irregular's changes against the trend's.
      - name: m4
        data_type: double
        description: M4, a score from 0 to 3 for the irregular's autocorrelation.
      - name: m5
        data_type: double
        description: M5, a score from 0 to 3 for the time that the trend takes to outweigh the irregular.
      - name: m6
        data_type: double
        description: M6, a score from 0 to 3 for the irregular's yearly changes against the season's.
      - name: m7
        data_type: double
        description: M7, a score from 0 to 3 for moving against stable seasonality. Over 1, no season can be identified.
      - name: m8
        data_type: double
        description: M8, a score from 0 to 3 for the fluctuation of the season. It needs six years, as do M9 to M11.
      - name: m9
        data_type: double
        description: M9, a score from 0 to 3 for the drift of the season.
      - name: m10
        data_type: double
        description: M10, a score from 0 to 3 like M8 in recent years.
      - name: m11
        data_type: double
        description: M11, a score from 0 to 3 like M9 in recent years.
      - name: stable_seasonality_f
        data_type: double
        description: The F statistic of the test for stable seasonality, as a ratio of variances.
      - name: moving_seasonality_f
        data_type: double
        description: The F statistic of the test for moving seasonality, as a ratio of variances.

  - name: index_contributions
    description: One row per series, quarter, and area and type within it. They add up to the series' `quarterly_change`.
    data_tests:
      - has_grain: {arguments: {columns: [area_level, area_id, property_type, period, component_id, component_type]}}
    columns:
      - *area_level
      - *area_id
      - *area_name
      - *property_type
      - &quarter
        name: period
        data_type: date
        description: The first day of the quarter.
      - name: component_level
        data_type: varchar
        description: "`region` within the country, `department` within a region or group, else `stratum`."
      - name: component_id
        data_type: varchar
        description: The component's `area_id`.
      - name: component_type
        data_type: varchar
        description: "`apartment` or `house`."
      - name: contribution
        data_type: double
        description: The component's part of the raw quarterly change, as a fraction.

  - name: index_comparison
    description: One row per series, method and quarter, for cities, départements, regions, the country and custom areas.
    data_tests:
      - has_grain: {arguments: {columns: [area_level, area_id, property_type, method, period]}}
    columns:
      - *area_level
      - *area_id
      - *area_name
      - *property_type
      - &method
        name: method
        data_type: varchar
        description: "`official`, `adjacent_periods`, `repeat_sales` or `median`."
      - *quarter
      - name: index_value
        data_type: double
        description: The raw index, in index points. It averages 100 over the first four quarters that the methods share.

  - name: index_comparison_scores
    description: One row per series and method of `index_comparison`.
    data_tests:
      - has_grain: {arguments: {columns: [area_level, area_id, property_type, method]}}
    columns:
      - *area_level
      - *area_id
      - *area_name
      - *property_type
      - *method
      - name: volatility
        data_type: double
        description: The mean standard deviation of three successive quarterly changes, in natural logs.
      - name: repeat_pairs
        data_type: bigint
        description: The number of repeat sales that were predicted.
      - name: repeat_sale_error
        data_type: double
        description: The median absolute error in predicting a home's price from its previous one, in natural logs.

  - name: index_revisions
    description: One row per published value and build that changed it.
    columns:
      - *frequency
      - *area_level
      - *area_id
      - *property_type
      - *period
      - name: published_at
        data_type: timestamp
        description: When the new value was built.
      - name: previous_published_at
        data_type: timestamp
        description: When the previous one was.
      - name: index_raw
        data_type: double
        description: The new raw index, in index points to four decimals.
      - name: previous_index_raw
        data_type: double
        description: The previous raw index, in index points.
      - name: revision
        data_type: double
        description: Their difference, in index points.
      - name: index_sa
        data_type: double
        description: The new adjusted index, in index points.
      - name: previous_index_sa
        data_type: double
        description: The previous adjusted index, in index points.
      - name: was_provisional
        data_type: boolean
        description: Whether the previous value was provisional.
      - name: was_backcast
        data_type: boolean
        description: Whether the previous value was backcast.
      - name: is_rebased
        data_type: boolean
        description: Whether the series changed its base, which moves all its values.

unit_tests:
  - name: methods_are_scored_on_the_pairs_that_repeat_sales_predict_out_of_fold
    description: Changes of 1, 2 and 3 have a standard deviation of 1. The pair of fold 1 has no prediction.
    model: index_comparison_scores
    given:
      - input: ref('int_index__areas')
        rows: [{series_key: 1}]
      - input: ref('int_evidence__repeat_sales')
        rows:
          - {series_key: 1, fold: 0, first_period: 2020-03-01, second_period: 2020-09-01, pair_log_changes: "[3.5]"}
          - {series_key: 1, fold: 1, first_period: 2020-03-01, second_period: 2020-09-01, pair_log_changes: "[99]"}
      - input: ref('int_evidence__levels')
        format: csv
        rows: |
          series_key,method,period,log_level,held_out_fold
          1,official,2020-03-01,0,
          1,official,2020-06-01,1,
          1,official,2020-09-01,3,
          1,official,2020-12-01,6,
          1,repeat_sales,2020-03-01,0,
          1,repeat_sales,2020-09-01,3.5,
          1,repeat_sales,2020-03-01,0,0
          1,repeat_sales,2020-09-01,1.5,0
    expect:
      rows:
        - {method: official, volatility: 1, repeat_pairs: 1, repeat_sale_error: 0.5}
        - {method: repeat_sales, volatility: null, repeat_pairs: 1, repeat_sale_error: 2}
