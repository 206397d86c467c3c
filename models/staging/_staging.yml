models:
  - name: stg_dvf
    description: One row per geo-DVF or DGFiP row, renamed and typed.
  - name: stg_dvf_plus
    description: One row per DVF+ deed, renamed and typed.
  - name: stg_own_sales
    description: One row per sale in our own layout, typed. `invalid_fields` names what could not be read.
  - name: stg_listings
    description: One row per advert, typed.
  - name: stg_subjects
    description: One row per home to value, typed.
  - name: stg_addresses
    description: One row per address of the Base Adresse Nationale, typed.
  - name: stg_strata
    description: One row per row of the user's strata, typed.
  - name: stg_commune_centres
    description: One row per row of the user's commune centres, typed.
  - name: stg_areas
    description: One row per commune of the user's areas, typed.
  - name: stg_tax_totals
    description: One row per département and month of transfer duties, typed.
  - name: stg_urban_communes
    description: One row per commune, with its urban unit and its status in it.
  - name: stg_urban_units
    description: One row per urban unit, with its class of size.
  - name: stg_own_index
    description: One row per value of a legacy index in our own layout, typed.
  - name: stg_insee_index
    description: One row per row and quarter of INSEE's export, given as a legacy index.
  - name: stg_official_index
    description: The same, given as the official index.
  - name: stg_previous
    description: One row per row of the index marts of `previous_path`, which `mart` names.
  - name: readable_files
    description: >
      One row per input file, with what typing it showed. It fails on dates that have the month first.
      Every mart comes after it, and it comes after every dated input is read.
    config:
      post_hook: "{{ arpent.fit_memory_limit() }}"

unit_tests:
  - name: a_stray_month_first_date_does_not_stop_the_build
    model: readable_files
    given:
      - input: ref('found_files')
        rows: [{file_id: 1, input_name: sales, source_file: sales.csv}]
      - {input: ref('found_subject_files'), rows: []}
      - {input: ref('stg_dvf'), rows: []}
      - {input: ref('stg_dvf_plus'), rows: []}
      - {input: ref('stg_listings'), rows: []}
      - {input: ref('stg_subjects'), rows: []}
      - input: ref('stg_own_sales')
        format: csv
        rows: |
          file_id,date,date_order
          1,,month_first
          1,2021-04-03,either
          1,2021-04-03,
          1,2021-04-03,
    expect:
      rows: [{file_id: 1}]
