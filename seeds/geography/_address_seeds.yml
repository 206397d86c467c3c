seeds:
  - name: address_words
    description: One row per word or abbreviation that means something in an address. docs/addresses.md explains the roles.
    config:
      column_types: {word: varchar, meaning: varchar, role: varchar, street_type: varchar}
