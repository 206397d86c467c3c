models:
  - name: stg_geo_dvf
    description: One row per geo-DVF row, renamed and typed.
  - name: stg_own_sales
    description: One row per sale in our own layout, typed. `invalid_fields` names what could not be read.
  - name: stg_listings
    description: One row per advert, typed.
  - name: stg_subjects
    description: One row per home to value, typed.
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
    description: One row per row and quarter of INSEE's export.

unit_tests:
  - name: values_are_read_or_named_as_invalid
    model: stg_own_sales
    given:
      - input: ref('raw_own_sales')
        rows:
          - {id: iso, date: "2021-03-04", price: "250000.5", rooms: "3", postal_code: "01000", has_pool: "true"}
          - {id: french, date: "04/03/2021", price: "250000,50", rooms: "3,0", postal_code: "1000", has_pool: Oui}
          - {id: pandas, date: "2021-03-04 00:00:00", price: "2.5e5", rooms: "3.0", postal_code: "1000.0", has_pool: "0.0"}
          - {id: unclear, date: "04/03/21", price: "250,000", rooms: "2.5", postal_code: "750", has_pool: maybe}
          - {id: impossible, date: "2021-02-30", price: inf}
          - {id: thousands, price: "250.000"}
    expect:
      format: csv
      rows: |
        id,date,price,rooms,postal_code,has_pool,invalid_fields
        iso,2021-03-04,250000.5,3,01000,true,
        french,2021-03-04,250000.5,3,01000,true,
        pandas,2021-03-04,250000,3,01000,false,
        unclear,,,,,,"date, rooms, postal_code, has_pool, price"
        impossible,,,,,,"date, price"
        thousands,,,,,,price

  - name: dvf_natures_and_premises_are_named
    model: stg_geo_dvf
    given:
      - input: ref('raw_geo_dvf')
        format: csv
        rows: |
          nature_mutation,code_type_local,type_local
          Vente,1,
          Vente en l'état futur d'achèvement,2.0,
          Vente terrain à bâtir,,
          Adjudication,,Dépendance
          Echange,4,
          Expropriation,,Maison
          Donation,,Appartement
    expect:
      format: csv
      rows: |
        nature,premises_type
        sale,house
        off_plan,apartment
        building_land,
        auction,outbuilding
        exchange,other
        expropriation,house
        unknown_nature,apartment

  - name: a_month_is_read_only_where_it_is_unambiguous
    model: stg_tax_totals
    given:
      - input: ref('raw_tax_totals')
        format: csv
        rows: |
          department_code,month
          1,2021-03
          2a,03/2021
          33.0,01/03/2021
          40,31/03/2021
          75,03/01/2021
          974,2021-Q1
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
