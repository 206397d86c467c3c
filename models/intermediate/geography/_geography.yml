models:
  - name: int_geography__communes
    description: One row per commune or arrondissement, with its region.
  - name: int_geography__areas
    description: One row per département and area that contains it, itself included.
  - name: int_geography__places
    description: One row per commune code (present or former), postcode or postcode prefix, with the place it stands for.
    data_tests:
      - has_grain: {arguments: {columns: [code_kind, code]}}
