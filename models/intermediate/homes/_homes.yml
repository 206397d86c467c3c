models:
  - name: int_homes__sales
    description: One row per usable sale, with what its text says. The later folders read it, and the mart `sales` copies it.
  - name: int_listings__screened
    description: One row per advert, located, with the reason if it is left out.
  - name: int_subjects__addresses
    description: One row per distinct address of the subjects, with its commune and its point, or why it has none.
  - name: int_subjects__screened
    description: One row per subject, located, with the reason if it cannot be valued.
  - name: int_backtest__subjects
    description: One row per sale drawn for the backtest, as a subject.

unit_tests:
  - name: homes_are_located
    model: int_listings__screened
    given:
      - &no_adverts {input: ref('int_adverts__features'), rows: []}
      - &no_files {input: ref('readable_files'), rows: []}
      - {input: ref('int_addresses__evidence'), rows: []}
      - &places
        input: ref('int_geography__places')
        format: csv
        rows: |
          code_kind,code,commune_code,city_code,department_code,only_postal_code
          commune,85001,85001,,85,85460
          commune,85307,85001,,85,85460
          commune,75056,75056,,75,
          postal,85460,85001,,85,
          postal,75011,75111,75056,75,
          postal_prefix,753,,,75,
      - input: ref('stg_listings')
        format: csv
        rows: |
          file_id,row_number,id,commune_code,postal_code
          1,1,merged,85307,
          1,2,postcode only,,85460
          1,3,whole city,75056,75011
          1,4,cedex,,75381
    expect:
      format: csv
      rows: |
        listing_id,commune_code,postal_code,department_code,is_commune_inferred
        merged,85001,85460,85,false
        postcode only,85001,85460,85,true
        whole city,75111,75011,75,false
        cedex,,75381,75,false

  - name: impossible_and_unreadable_values_are_ignored_but_for_the_date
    model: int_subjects__screened
    overrides:
      macros: {user_setting: ""}
    given:
      - *no_adverts
      - *no_files
      - *places
      - {input: ref('int_subjects__addresses'), rows: []}
      - {input: ref('postal_codes'), rows: []}
      - {input: ref('communes'), rows: []}
      - input: ref('stg_subjects')
        format: csv
        rows: |
          file_id,row_number,id,property_type,commune_code,surface_m2,rooms,latitude,longitude,invalid_fields
          1,1,cramped,house,85001,92,23,46.3,-1.3,
          1,2,too many rooms,house,85001,92,24,,,
          1,3,no room,house,85001,92,0,,,
          1,4,swapped,house,85001,92,4,-1.3,46.3,
          1,5,unreadable,house,85001,92,4,,,condition
          1,6,no area,house,85001,0,,,,
          1,7,no such day,house,85001,92,4,,,date
    expect:
      format: csv
      rows: |
        subject_id,rooms,latitude,ignored_fields,reason
        cramped,23,46.3,,
        too many rooms,,,rooms,
        no room,,,rooms,
        swapped,4,,"latitude, longitude",
        unreadable,4,,condition,
        no area,,,,implausible_surface
        no such day,4,,date,invalid_date
