unit_tests:
  - name: prices_as_people_write_them
    description: A tax total is read as the price of a sale or an advert is.
    model: stg_tax_totals
    overrides:
      macros:
        raw_rows: |
          (
              select *, false as is_malformed, '33' as department_code, '2021-03' as month
              from (values
                  (1, 1, '250000.5'),
                  (1, 2, '250000,50'),
                  (1, 3, '2.5e5'),
                  (1, 4, '250 000 €'),
                  (1, 5, '€1,250,000.50'),
                  (1, 6, '1.250.000,50 EUR'),
                  (1, 7, '250 k€'),
                  (1, 8, '1,2 M€'),
                  (2, 9, '250,000'),
                  (2, 10, '250.000 €'),
                  (3, 11, '250.000'),
                  (3, 12, '99000.000'),
                  (1, 13, 'inf'),
                  (1, 14, '25 00'),
                  (1, 15, '250 000 $'),
                  (1, 16, '4 500 €/m²')
              ) as rows (file_id, row_number, amount)
          )
    given: []
    expect:
      format: csv
      rows: |
        row_number,amount
        1,250000.5
        2,250000.5
        3,250000
        4,250000
        5,1250000.5
        6,1250000.5
        7,250000
        8,1200000
        9,250000
        10,250000
        11,250
        12,99000
        13,
        14,
        15,
        16,

  - name: areas_as_people_write_them
    model: stg_subjects
    given:
      - {input: ref('value_words'), rows: []}
      - input: ref('raw_subjects')
        format: csv
        rows: |
          file_id,row_number,surface_m2
          1,1,65 m²
          1,2,"65,5M2"
          1,3,65.125
          1,4,"65,125"
          1,5,"1,250"
          1,6,60-70
    expect:
      format: csv
      rows: |
        row_number,surface_m2
        1,65
        2,65.5
        3,65.125
        4,65.125
        5,
        6,

  - name: dates_as_people_write_them
    model: stg_subjects
    given:
      - {input: ref('value_words'), rows: []}
      - input: ref('raw_subjects')
        format: csv
        rows: |
          file_id,row_number,date
          1,1,2021-03-04
          1,2,2021-03-04 00:00:00
          1,3,2021-03-04T10:00:00+01:00
          1,4,2021-03-03 23:00:00+00
          1,5,2021/3/4
          1,6,20210304
          1,7,04/03/2021
          1,8,4.3.2021 10:30
          1,9,04-03-2021
          1,10,04/03/21
          1,11,jeudi 4 mars 2021
          1,12,04-Mar-21
          1,13,"March 4th, 2021"
          1,14,44259
          1,15,1er août 2021
          1,16,2 juil. 2021
          1,17,21-03-04
          1,18,2021-02-30
          1,19,2021
          1,20,mars 2021
          1,21,03/21
          1,22,1614816000000
          1,23,1614812400000
          1,24,1614816000
          1,25,946684800000
          1,26,202103041030
    expect:
      format: csv
      rows: |
        row_number,date
        1,2021-03-04
        2,2021-03-04
        3,2021-03-04
        4,2021-03-04
        5,2021-03-04
        6,2021-03-04
        7,2021-03-04
        8,2021-03-04
        9,2021-03-04
        10,2021-03-04
        11,2021-03-04
        12,2021-03-04
        13,2021-03-04
        14,2021-03-04
        15,2021-08-01
        16,2021-07-02
        17,
        18,
        19,
        20,
        21,
        22,2021-03-04
        23,2021-03-04
        24,2021-03-04
        25,2000-01-01
        26,

  - name: codes_as_people_save_them
    model: stg_subjects
    given:
      - {input: ref('value_words'), rows: []}
      - input: ref('raw_subjects')
        format: csv
        rows: |
          file_id,row_number,postal_code
          1,1,01000
          1,2,1000
          1,3,1000.0
          1,4,59260.0
          1,5,75 011
          1,6,'01000
          1,7,750
          1,8,750110
          1,9,59260.000000
    expect:
      format: csv
      rows: |
        row_number,postal_code
        1,01000
        2,01000
        3,01000
        4,59260
        5,75011
        6,01000
        9,59260
        7,
        8,

  - name: a_condition_is_read_only_if_all_its_words_are_known
    model: stg_subjects
    given:
      - input: ref('value_words')
        format: csv
        rows: |
          field,value,phrase
          condition,good,bon
          condition,to_refresh,bon à rafraîchir
          condition,to_renovate,mauvais
          condition,,en partie
          any,neutral,très
          any,neutral,état
      - input: ref('raw_subjects')
        format: csv
        rows: |
          file_id,row_number,condition
          1,1,Très BON état
          1,2,bon a rafraichir
          1,3,bon / mauvais
          1,4,pas bon
          1,5,bon en partie
          1,6,bonbon
          1,7,bon pour démolition
    expect:
      format: csv
      rows: |
        row_number,condition,invalid_fields
        1,good,
        2,to_refresh,
        3,to_renovate,
        4,,condition
        5,,condition
        6,,condition
        7,,condition

  - name: a_month_is_read_only_where_it_is_unambiguous
    model: stg_tax_totals
    overrides:
      macros:
        raw_rows: |
          (
              select *, 1 as file_id, 1 as row_number, false as is_malformed, '1' as amount
              from (values
                  ('1', '2021-03'),
                  ('2a', '03/2021'),
                  ('33.0', '01/03/2021'),
                  ('40', '31/03/2021'),
                  ('75', '03/01/2021'),
                  ('974', '2021-Q1'),
                  ('06', 'février 2021')
              ) as rows (department_code, month)
          )
    given: []
    expect:
      format: csv
      rows: |
        department_code,month
        01,2021-03-01
        2A,2021-03-01
        33,2021-03-01
        40,2021-03-01
        75,
        974,
        06,2021-02-01
