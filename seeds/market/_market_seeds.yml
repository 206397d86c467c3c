seeds:
  - name: market_terms
    description: >
      One row per type and term of the market regression: a variable held between two bounds, in logs or not.
      `prior` is its coefficient before any sale is seen; left empty, it comes from the valuation's rates.
      `typical` is the term's value for the average home, which is our own estimate.
    config:
      column_types:
        property_type: varchar
        adjustment: varchar
        variable: varchar
        lower: double
        upper: double
        is_log: boolean
        prior: double
        prior_deviation: double
        typical: double
  - name: reference_homes
    description: One row per type, with the home whose price `local_prices` gives. In all else, it is its market's average.
    config:
      column_types:
        property_type: varchar
        surface_m2: double
        rooms: integer
        land_m2: double
