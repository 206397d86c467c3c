seeds:
  - name: revaluation_spreads
    description: >
      One row per type, with the parts of a revaluation's range, each as half of an 80% range in logs.
      `home_spread` is that of a market with no resale, and weighs as much as `home_spread_weight` resales.
      `yearly_spread` grows with the square root of the years held, and `official_spread` with the years
      that go by INSEE's series.
    config:
      column_types:
        property_type: varchar
        home_spread: double
        home_spread_weight: double
        yearly_spread: double
        official_spread: double
