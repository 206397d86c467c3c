models:
  - name: int_geography__communes
    description: One row per commune or arrondissement, with its region.
  - name: int_geography__places
    description: >
      One row per commune code (present or former), postcode, postcode in a second département or postcode prefix,
      with the place it stands for.
    data_tests:
      - has_grain: {arguments: {columns: [code_kind, code]}}
  - name: int_geography__custom_areas
    description: One row per row of the user's areas, with the reason if it is left out.
  - name: int_geography__urban_rows
    description: One row per row of INSEE's two urban-unit tables, with the reason if it is left out.
  - name: int_geography__area_communes
    description: >
      One row per published area and commune in it. An area is a set of départements, a large commune, one of
      the user's, an urban category or a large urban unit.
    data_tests:
      - has_grain: {arguments: {columns: [area_level, area_id, commune_code]}}

unit_tests:
  - name: centres_and_suburbs_are_in_provincial_units_of_10000
    model: int_geography__area_communes
    overrides:
      macros: {user_setting: ""}
    given:
      - {input: ref('communes'), rows: []}
      - {input: ref('departments'), rows: []}
      - {input: ref('area_groups'), rows: []}
      - {input: ref('int_geography__custom_areas'), rows: []}
      - input: ref('int_geography__communes')
        format: csv
        rows: |
          commune_code,city_code,department_code,region_code
          small,,01,84
          isolated,,01,84
          suburb,,01,84
          unlisted,,01,84
          69381,69123,69,84
          near Paris,,78,11
          overseas,,974,04
      - input: ref('int_geography__urban_rows')
        format: csv
        rows: |
          commune_code,urban_unit_code,status,size_class
          small,01201,C,2
          isolated,01301,I,3
          suburb,01501,B,6
          69123,00760,C,7
          near Paris,78301,C,3
          overseas,9D301,C,3
    expect:
      format: csv
      rows: |
        commune_code,area_id
        small,province_rural
        unlisted,province_rural
        isolated,province_city_centres
        isolated,province_urban
        suburb,province_suburbs
        suburb,province_urban
        69381,province_city_centres
        69381,province_urban
        69381,urban_unit_00760
