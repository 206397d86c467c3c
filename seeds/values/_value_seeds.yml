seeds:
  - name: value_words
    description: >
      One row per phrase that a cell may open with, and its value. `field` is a column, or `equipment` or `yes_no`
      for all of that kind. A phrase with no value makes a cell unreadable, wherever it stands.
    config:
      column_types: {field: varchar, value: varchar, phrase: varchar}
