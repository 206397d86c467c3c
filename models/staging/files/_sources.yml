sources:
  - name: arpent
    description: >
      The user's files, or their own models and tables. A var names each, so these are not relations
      of the warehouse: staging reads their copies through the macro `raw_rows`.
    schema: arpent_inputs
    loader: found_files
    tables:
      - name: sales
        description: DVF in any layout, or sales in our own (`sales_path`, `sales_model`, `sales_table`). By default, the demo.
      - name: listings
        description: Adverts, used as comparables (`listings_path`, `listings_model`, `listings_table`).
      - name: subjects
        description: Homes to value (`subjects_path`, `subjects_model`, `subjects_table`).
      - name: addresses
        description: The Base Adresse Nationale (`addresses_path`).
      - name: strata
        description: The user's own strata and zones (`strata_path`).
      - name: commune_centres
        description: The centres of communes (`commune_centres_path`).
      - name: areas
        description: The user's own sets of communes (`areas_path`).
      - name: tax_totals
        description: The base of transfer duties, by département and month (`tax_totals_path`).
      - name: urban_units
        description: INSEE's urban units (`urban_units_path`).
      - name: legacy_index
        description: An index to continue, in our own layout or as INSEE exports it (`legacy_index_path`).
      - name: official_index
        description: INSEE's published series, for revaluations at dates that the sales do not cover (`official_index_path`).
      - name: previous
        description: An earlier warehouse or published folder, whose settled index is kept (`previous_path`).
