models:
  - name: int_evidence__adjacent_pairs
    description: One row per stratum and quarter that has an earlier one.
  - name: int_evidence__adjacent_sales
    description: One row per stratum, pair of successive quarters and sale.
  - name: int_evidence__adjacent_fits
    description: One row per stratum and pair of quarters, fitted as the official models are.
  - name: int_evidence__repeat_sales
    description: >
      One row per compared series, fold and pair of quarters in which a home was sold and resold, with the
      number of such pairs of sales, the sum of their log changes, and the list of them.
  - name: int_evidence__repeat_levels
    description: One row per series, fold left out and quarter of the repeat-sales index.
  - name: int_evidence__levels
    description: One row per compared series, method and quarter, and for repeat sales per fold left out.
  - name: int_evidence__published_values
    description: One row per value of the two index marts, as the snapshot keeps it.

unit_tests:
  - name: a_repeat_sale_is_held_six_months_and_keeps_its_size
    model: int_evidence__repeat_sales
    given:
      - input: ref('int_index__areas')
        rows: [{series_key: 1, is_compared: true}]
      - input: ref('int_index__members')
        rows: [{series_key: 1, property_type: house, commune_code: a}]
      - input: ref('int_index__sales')
        format: sql
        rows: |
          select
              *, 'house' as property_type, 'a' as commune_code, 100 as price, dwelling_id as sale_id,
              date_trunc('month', sale_date) as month
          from (values
              ('held', date '2020-01-15', 100), ('held', date '2020-07-15', 110),
              ('flipped', date '2021-01-15', 100), ('flipped', date '2021-07-14', 100),
              ('extended', date '2022-01-15', 100), ('extended', date '2023-01-15', 111),
              (null, date '2024-01-15', 100), (null, date '2025-01-15', 100)
          ) as sales (dwelling_id, sale_date, surface_m2)
    expect:
      rows: [{first_period: 2020-03-01, second_period: 2020-09-01, pair_count: 1, log_change: 0}]
