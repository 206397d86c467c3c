models:
  - name: local_prices
    description: >
      One row per commune, intercommunalité or département, type and quarter, with sales of its own or not. Prices
      are at constant quality and free of season. Every build estimates all quarters again.
    data_tests:
      - has_grain: {arguments: {columns: [area_level, area_id, property_type, period]}}
    columns:
      - name: area_level
        data_type: varchar
        description: "`commune`, `epci` (an intercommunalité) or `department`. Paris, Lyon and Marseille come by arrondissement."
      - name: area_id
        data_type: varchar
        description: The INSEE code of the area, or the SIREN of the intercommunalité, as in `areas`.
      - name: area_name
        data_type: varchar
        description: The area's name.
      - name: property_type
        data_type: varchar
        description: "`apartment` or `house`."
      - name: period
        data_type: date
        description: The first day of the quarter.
      - name: price_per_m2
        data_type: double
        description: >
          The €/m² of the reference home: by default a flat of 60 m² and 3 rooms, or a house of 100 m² and 4 rooms on
          500 m² of land. For a wider area, the geometric mean of its communes', weighted by their sales.
      - name: index
        data_type: double
        description: The price in index points, where that of `base_period` is 100.
      - name: standard_error
        data_type: double
        description: The standard error of `index` against its base, in index points.
      - name: price_error
        data_type: double
        description: The standard error of `price_per_m2`, in euros. Single homes scatter far more.
      - name: yearly_change
        data_type: double
        description: The change over four quarters, as a fraction. Null in the first year.
      - name: yearly_change_error
        data_type: double
        description: The standard error of `yearly_change`, as a fraction.
      - name: sales_count
        data_type: bigint
        description: The number of the area's sales of existing homes of this type in the quarter.
      - name: own_weight
        data_type: double
        description: >
          How much of the price comes from the area's own sales of this type in any quarter, from 0 to 1. If all of
          them had been 1% dearer, the price would be this many percent higher.
      - name: base_period
        data_type: varchar
        description: The year whose four quarters average 100, such as `2021`; else the first quarter, such as `2025-Q1`.
      - name: department_code
        data_type: varchar
        description: The area's département. For an intercommunalité that crosses a border, the one with most of its sales.
