models:
  - name: revaluations
    description: One row per subject with a purchase, moved to its valuation date by an index or with the reason why not.
    data_tests:
      - has_grain: {arguments: {columns: [subject_id]}}
    columns:
      - name: subject_id
        data_type: varchar
        description: The subject, as in `subjects`.
      - name: status
        data_type: varchar
        description: "`ok`, or why there is no value. docs/revaluations.md lists the statuses."
      - name: purchase_price
        data_type: double
        description: What the home was bought for, in euros.
      - name: purchase_date
        data_type: date
        description: When it was bought.
      - name: valuation_date
        data_type: date
        description: The subject's `date`, else that of the last sale in its département, else the end of its series.
      - name: indexed_value
        data_type: bigint
        description: The purchase price times the change in the index from the purchase's quarter to the valuation's, in euros.
      - name: value_low
        data_type: bigint
        description: The low end of the range that should hold the price of a resale, 80% of the time by default, in euros.
      - name: value_high
        data_type: bigint
        description: The high end of that range, in euros.
      - name: prudent_value
        data_type: bigint
        description: The indexed value, capped at the higher of the purchase price and `average_value`, in euros.
      - name: average_value
        data_type: bigint
        description: The mean of the home's indexed values at each quarter of the last `prudent_years`, in euros. Null with under three quarters.
      - name: prudent_years
        data_type: double
        description: The years that the average covers, six by default, and fewer where fewer are known. 0 if there is no average.
      - name: index_source
        data_type: varchar
        description: The series that moved the price, in order of time and joined by ` + `. Each is `commune`, `department`, or `INSEE` and its area.
      - name: years_held
        data_type: double
        description: The years from the purchase to the valuation date.
      - name: official_years
        data_type: double
        description: Those of them that go by INSEE's series, in whole quarters.
      - name: resale_count
        data_type: bigint
        description: The number of resales of the département and type on which the range was measured.
      - name: property_type
        data_type: varchar
        description: "`apartment` or `house`."
      - name: commune_code
        data_type: varchar
        description: The INSEE code of the present commune, or of the arrondissement in Paris, Lyon and Marseille.
      - name: department_code
        data_type: varchar
        description: The département, such as `75`, `2A` or `974`.
