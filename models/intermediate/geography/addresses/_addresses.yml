models:
  - name: int_addresses__towns
    description: One row per commune and name or code by which an address may give it, and one per département's name.
  - name: int_addresses__streets
    description: >
      One row per commune and name of a street, as DVF or the BAN writes it, with what names are compared on.
      Internal: no mart may show it.
    data_tests:
      - has_grain: {arguments: {columns: [label_key]}}
  - name: int_addresses__points
    description: >
      One row per street, postcode and number, or lack of one, with its point and its parcel.
      Internal: no mart may show it.
  - name: int_addresses__evidence
    description: >
      One row per distinct address of the user's own sales and adverts, and of the DVF sales that have no
      coordinates or no commune code, with its commune and its point, or why it has none.
