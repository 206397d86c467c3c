models:
  - name: int_local__counts
    description: One row per commune, type and quarter that has sales of existing homes, with their count.
  - name: int_local__markets
    description: >
      One row per département and type that has sales, with its first and last quarters and its base, or the
      `reason` why it has no local prices. `stray_sales` counts those outside these quarters.
    data_tests:
      - has_grain: {arguments: {columns: [department_code, property_type]}}
  - name: int_local__communes
    description: One row per priced market and commune, with its parent, its size and its weight in wider areas.
  - name: int_local__sales
    description: One row per sale of a priced market, with its variables.
  - name: int_local__terms
    description: One row per type and term that describes a home, with its prior and its value for the reference home.
  - name: int_local__fits
    description: >
      One row per priced market and area in it, with a list of log prices, variances and own weights. Each list has
      one item a quarter.
  - name: int_local__parts
    description: One row per published area, type and département that it lies in, with that part's share of the area.
  - name: int_local__prices
    description: One row per area, type and quarter, as in `local_prices`.
  - name: int_local__centres
    description: One row per commune that a file, the seed of large cities or else its sales locate.
