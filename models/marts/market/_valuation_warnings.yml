models:
  - name: valuation_warnings
    description: One row per subject and reason to doubt its price. An ordinary home has none, and none changes a price.
    data_tests:
      - has_grain: {arguments: {columns: [subject_id, code]}}
    columns:
      - name: subject_id
        data_type: varchar
        description: The subject, as in `valuations`.
      - name: code
        data_type: varchar
        description: >
          `address_not_found`, `place_mismatch`, `unusual_home`, `value_ignored`, `distant_evidence`,
          `stale_evidence`, `few_sales` or `methods_disagree`.
      - name: message
        data_type: varchar
        description: The warning as a plain sentence, in English.
      - name: cause
        data_type: varchar
        description: Which of the code's checks gave the warning. docs/warnings.md lists them.
      - name: details
        data_type: varchar
        description: The figures, dates and names in the sentence, as a JSON object.
      - name: warning_number
        data_type: bigint
        description: The warning's position in the subject's list, from 1. Those that the user can correct come first.

unit_tests:
  - name: a_code_is_told_once_and_a_value_stays_text
    model: valuation_warnings
    given:
      - input: ref('warning_messages')
        format: sql
        rows: |
          select * from (values
              (1, 'place_mismatch', 'far', '{commune} is {km} km from {postal_code}.'),
              (2, 'place_mismatch', 'foreign', 'Foreign.'),
              (3, 'unusual_home', 'large', 'It has {land_m2} m².')
          ) as messages (position, code, cause, template)
      - input: ref('int_warnings__inputs')
        rows: [{subject_id: a, cause: large, details: '{"land_m2": 1234567.0}'}, {subject_id: b, cause: untold, details: '{}'}]
      - input: ref('int_warnings__places')
        rows:
          - {subject_id: a, cause: foreign, details: '{}'}
          - {subject_id: a, cause: far, details: '{"commune": "<b>{km}</b> %s", "km": 6.5, "postal_code": "01000"}'}
      - {input: ref('int_warnings__prices'), rows: []}
      - {input: ref('valuations'), rows: []}
      - {input: ref('market_valuations'), rows: []}
      - {input: ref('warning_limits'), rows: []}
    expect:
      rows:
        - {subject_id: a, warning_number: 1, code: place_mismatch, message: "<b>{km}</b> %s is 6.5 km from 01000."}
        - {subject_id: a, warning_number: 2, code: unusual_home, message: "It has 1,234,567 m²."}

  - name: the_methods_disagree_just_past_their_limits
    description: Each market estimate is 100,000 €, in a range of 80,000 to 120,000 €.
    model: valuation_warnings
    given:
      - input: ref('warning_messages')
        rows: [{position: 1, code: methods_disagree, cause: price_gap, template: "{fixed_rate_price} €, {gap_percent}%"}]
      - input: ref('warning_limits')
        rows: [{name: methods_ratio, value: 1.6}, {name: methods_ratio_if_apart, value: 1.3}]
      - {input: ref('int_warnings__inputs'), rows: []}
      - {input: ref('int_warnings__places'), rows: []}
      - {input: ref('int_warnings__prices'), rows: []}
      - input: ref('valuations')
        format: csv
        rows: |
          subject_id,price_low,price_median,price_high
          at the limit,120000,160000,170000
          past it,120000,161400,170000
          apart but near,121000,130000,170000
          apart,121000,131000,170000
          cheap,50000,62000,90000
          dear,2000000,2611400,3000000
          unvalued,,,
      - input: ref('market_valuations')
        format: sql
        rows: |
          select
              unnest(['at the limit', 'past it', 'apart but near', 'apart', 'cheap', 'dear', 'unvalued']) as subject_id,
              80000 as price_low, 100000 as price_estimate, 120000 as price_high
    expect:
      rows:
        - {subject_id: past it, message: "161,000 €, 61%"}
        - {subject_id: apart, message: "131,000 €, 31%"}
        - {subject_id: cheap, message: "62,000 €, 38%"}
        - {subject_id: dear, message: "2,610,000 €, 2,511%"}
