seeds:
  - name: value_words
    description: >
      One row per phrase that a cell may hold, and its value. `field` is a column, or `equipment`, `yes_no` or `any`
      for all of that kind. A `neutral` phrase is passed over, a `denial` turns the yes after it into a no, and a
      phrase with no value makes a cell unreadable.
    config:
      column_types: {field: varchar, value: varchar, phrase: varchar}
