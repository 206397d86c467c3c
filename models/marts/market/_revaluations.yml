models:
  - name: revaluations
    description: One row per subject with a purchase, moved to its valuation date by an index or with the reason why not.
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
        description: The number of years in the average, six by default and fewer where fewer are known. 0 if there is no average.
      - name: index_source
        data_type: varchar
        description: The series that moved the price, in order of time and joined by ` + `. Each is `commune`, `department`, or `INSEE` and its area.
      - name: years_held
        data_type: double
        description: The number of years from the purchase to the valuation date.
      - name: official_years
        data_type: double
        description: The number of them that go by INSEE's series, in whole quarters.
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

unit_tests:
  - name: the_prudent_value_is_capped_at_the_higher_of_the_price_and_the_average
    model: revaluations
    given:
      - {input: ref('int_revaluation__spreads'), rows: []}
      - input: ref('int_revaluation__changes')
        format: csv
        rows: |
          subject_id,status,purchase_price,ratio,mean_ratio,mean_quarters
          long rise,ok,100000,1.5,1.3,24
          recent rise,ok,100000,1.1,0.9,24
          past its peak,ok,100000,1.2,1.3,24
          fall,ok,100000,0.8,0.9,24
          three values,ok,100000,1.2,1.1,3
          two values,ok,100000,1.2,1.1,2
          no value,no_index,100000,,,
    expect:
      format: csv
      rows: |
        subject_id,indexed_value,prudent_value,prudent_years
        long rise,150000,130000,6
        recent rise,110000,100000,6
        past its peak,120000,120000,6
        fall,80000,80000,6
        three values,120000,110000,0.75
        two values,120000,100000,0
        no value,,,

  # √(0.2² + 0.05² × 4 + (0.1 × 2)²) = 0.3, and e^0.3 = 1.34986.
  - name: the_range_widens_with_the_years_held_and_with_those_of_insee
    model: revaluations
    given:
      - input: ref('int_revaluation__spreads')
        rows: [{department_code: "33", property_type: house, home_spread: 0.2, yearly_spread: 0.05, official_spread: 0.1}]
      - input: ref('int_revaluation__changes')
        format: csv
        rows: |
          status,department_code,property_type,purchase_price,ratio,purchase_date,valuation_date,official_years
          ok,33,house,100000,1,2024-01-01,2024-01-01,0
          ok,33,house,100000,1,2020-01-01,2024-01-01,2
    expect:
      format: csv
      rows: |
        value_low,value_high
        81873,122140
        74082,134986
