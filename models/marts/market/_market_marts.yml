models:
  - name: market_valuations
    description: One row per subject, with its market estimate or the reason why it has none.
    data_tests:
      - has_grain: {arguments: {columns: [subject_id]}}
    columns:
      - name: subject_id
        data_type: varchar
        description: The subject, as in `valuations`.
      - name: status
        data_type: varchar
        description: "`ok`, `no_sales_of_this_type` in the département by that date, or the status in `valuations`."
      - name: price_estimate
        data_type: bigint
        description: The estimate, in euros. Half of such homes sell for more.
      - name: price_low
        data_type: bigint
        description: The low end of the 80% interval, in euros.
      - name: price_high
        data_type: bigint
        description: The high end of the 80% interval, in euros.
      - name: price_per_m2
        data_type: bigint
        description: The estimate, in €/m².
      - name: confidence_band
        data_type: varchar
        description: "`high` if the interval's ends are within a ratio of 1.45, `medium` within 1.8, else `low`."
      - name: valuation_date
        data_type: date
        description: The subject's `date`, else the latest date among the sales and listings.
      - name: evidence_until
        data_type: date
        description: The last day whose sales were used.
      - name: location_basis
        data_type: varchar
        description: "`coordinates`, or else the narrowest place shared with the main comparable, from `building` to `department`."
      - name: time_basis
        data_type: varchar
        description: "`index` if the département's index moved the comparables in time, else `own_trend`."
      - name: sample_size
        data_type: integer
        description: The number of comparables.
      - name: effective_sample_size
        data_type: double
        description: The number of equal weights that would be as concentrated as theirs.
      - name: calibration_size
        data_type: bigint
        description: The number of this market's past errors that the interval was calibrated on.
      - name: property_type
        data_type: varchar
        description: "`apartment` or `house`."
      - name: surface_m2
        data_type: double
        description: The living area, in m².
      - name: commune_code
        data_type: varchar
        description: The INSEE code of the commune or arrondissement.
      - name: department_code
        data_type: varchar
        description: The département.

  - name: market_comparables
    description: One row per subject and sale behind its market estimate.
    data_tests:
      - has_grain: {arguments: {columns: [subject_id, comparable_id]}}
    columns:
      - name: subject_id
        data_type: varchar
        description: The subject, as in `valuations`.
      - name: comparable_id
        data_type: varchar
        description: The `sale_id` in `sales`.
      - name: weight
        data_type: double
        description: Its share of the estimate, as a fraction. A subject's weights sum to 1, and a few may be slightly negative.
      - name: distance_km
        data_type: double
        description: The distance to the subject, in km, where both have coordinates.
      - name: comparable_date
        data_type: date
        description: The date of the sale.
      - name: price
        data_type: double
        description: The price, in euros.
      - name: surface_m2
        data_type: double
        description: The living area, in m².
      - name: rooms
        data_type: integer
        description: The number of main rooms.
      - name: time_adjusted_price
        data_type: double
        description: The price at the valuation date, in euros.
      - name: adjusted_price
        data_type: double
        description: The same, corrected to the subject, in euros. The estimate is their weighted geometric mean.

  - name: market_breakdown
    description: One row per subject and step from its comparables to its market estimate.
    data_tests:
      - has_grain: {arguments: {columns: [subject_id, line_number]}}
    columns:
      - name: subject_id
        data_type: varchar
        description: The subject, as in `valuations`.
      - name: line_number
        data_type: bigint
        description: The order of the steps, from 1.
      - name: step
        data_type: varchar
        description: "`comparables` (their weighted €/m² times the subject's area), then an adjustment that docs/market.md lists."
      - name: rate
        data_type: double
        description: The change that the step makes, as a fraction; null on the first line.
      - name: amount
        data_type: bigint
        description: What the step adds, in euros. A subject's amounts sum to its estimate.
      - name: subtotal
        data_type: bigint
        description: The price after the step, in euros.

  - name: market_coefficients
    description: One row per département, type and term of the latest market regression.
    data_tests:
      - has_grain: {arguments: {columns: [department_code, property_type, variable, lower_bound]}}
    columns:
      - name: department_code
        data_type: varchar
        description: The département.
      - name: property_type
        data_type: varchar
        description: "`apartment` or `house`."
      - name: variable
        data_type: varchar
        description: The characteristic.
      - name: lower_bound
        data_type: double
        description: The value from which the coefficient applies, in the variable's unit.
      - name: upper_bound
        data_type: double
        description: The value up to which it applies, in the variable's unit.
      - name: is_log
        data_type: boolean
        description: Whether the coefficient is for the log of the variable.
      - name: estimate
        data_type: double
        description: The change in the €/m² for one unit of the variable, in natural logs.
      - name: prior
        data_type: double
        description: The coefficient before any sale is seen, in natural logs.
      - name: sales_count
        data_type: bigint
        description: The number of sales in the fit.

  - name: valuation_backtest
    description: One row per method and past sale, valued from the sales before its quarter.
    data_tests:
      - has_grain: {arguments: {columns: [method, sale_id]}}
    columns:
      - name: method
        data_type: varchar
        description: "`comparables` or `market`."
      - name: sale_id
        data_type: varchar
        description: The sale, as in `sales`.
      - name: sale_date
        data_type: date
        description: The date of the sale.
      - name: evidence_until
        data_type: date
        description: The last day whose sales were used.
      - name: department_code
        data_type: varchar
        description: The département.
      - name: property_type
        data_type: varchar
        description: "`apartment` or `house`."
      - name: price
        data_type: double
        description: The actual price, in euros.
      - name: price_estimate
        data_type: bigint
        description: The method's estimate, in euros.
      - name: price_low
        data_type: bigint
        description: The low end of its range, in euros.
      - name: price_high
        data_type: bigint
        description: The high end of its range, in euros.
      - name: confidence_band
        data_type: varchar
        description: As in `market_valuations`; for comparables, `high` from a confidence of 0.85, `medium` from 0.75, else `low`.

  - name: valuation_accuracy
    description: One row per method, département, type and confidence band of the backtest, trimmed and not.
    data_tests:
      - has_grain: {arguments: {columns: [method, department_code, property_type, confidence_band, is_trimmed]}}
    columns:
      - name: method
        data_type: varchar
        description: "`comparables` or `market`."
      - name: department_code
        data_type: varchar
        description: The département, or `all`.
      - name: property_type
        data_type: varchar
        description: "`apartment`, `house` or `all`."
      - name: confidence_band
        data_type: varchar
        description: "`high`, `medium`, `low` or `all`."
      - name: is_trimmed
        data_type: boolean
        description: Whether ratios over 1.5 interquartile ranges beyond a quartile are left out.
      - name: sales_count
        data_type: bigint
        description: The number of sales.
      - name: median_error
        data_type: double
        description: The median of |estimate / price − 1|, as a fraction.
      - name: share_within_10
        data_type: double
        description: The share of estimates within 10% of the price, as a fraction.
      - name: share_within_20
        data_type: double
        description: The share within 20%, as a fraction.
      - name: interval_coverage
        data_type: double
        description: The share of prices within the range, as a fraction.
      - name: median_ratio
        data_type: double
        description: The median of estimate / price, as a ratio.
      - name: cod
        data_type: double
        description: The coefficient of dispersion, which is the mean gap to the median ratio, in percent of it.
      - name: prd
        data_type: double
        description: The price-related differential, as a ratio, which is the mean ratio over the ratio of the totals. Over 1, dear homes are undervalued.
      - name: prb
        data_type: double
        description: The price-related bias, which is the change in the ratio, as a fraction, when value doubles.
