seeds:
  - name: market_terms
    description: >
      One row per type and term of the market regression: a variable held between two bounds, in logs or not.
      `prior` is its coefficient before any sale is seen; left empty, it comes from the valuation's rates
      or from `energy_label_rates`. `typical` is the term's value for the average home, which is our own estimate.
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
  - name: energy_label_rates
    description: >
      One row per type and region, an empty region standing for all the others. It gives the price of a home
      labelled A or B, and F or G, against a like one labelled D. Each rate is the middle of a range from the
      Notaires de France's study "La valeur verte des logements", as Mes Aides Réno reuses it.
    config:
      column_types:
        property_type: varchar
        region_code: varchar
        best_labels_rate: double
        worst_labels_rate: double
  - name: reference_homes
    description: One row per type, with the home whose price `local_prices` gives. In all else, it is its market's average.
    config:
      column_types:
        property_type: varchar
        surface_m2: double
        rooms: integer
        land_m2: double
