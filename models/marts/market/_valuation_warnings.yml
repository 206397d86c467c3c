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
    expect:
      rows:
        - {subject_id: a, warning_number: 1, code: place_mismatch, message: "<b>{km}</b> %s is 6.5 km from 01000."}
        - {subject_id: a, warning_number: 2, code: unusual_home, message: "It has 1,234,567 m²."}
