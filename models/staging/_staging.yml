models:
  - name: stg_dvf
    description: One row per geo-DVF or DGFiP row, renamed and typed.
  - name: stg_dvf_decimal_marks
    description: One row per DVF file, with the marks that it uses for decimals.
  - name: stg_dvf_plus
    description: One row per DVF+ deed, renamed and typed.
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
