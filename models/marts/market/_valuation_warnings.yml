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
