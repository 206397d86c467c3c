models:
  - name: settings
    description: One row with every setting, which is how Python models get them.
  - name: given_sales
    description: The model or table that `sales_model` or `sales_table` names, if any.
  - name: given_listings
    description: The same for listings.
  - name: given_subjects
    description: The same for subjects.
  - name: found_files
    description: One row per input file, with its layout and row count or its problem. Writes the demo if there are no sales.
  - name: found_subject_files
    description: The same for subjects, which can so be read alone. It also checks the dask cluster, if there is one.
  - name: readable_files
    description: The files of both. It fails with their problems if there are any, before any mart is touched.
  - name: raw_dvf
    description: One row per row of the geo-DVF and DGFiP files, as text.
  - name: raw_dvf_plus
    description: One row per deed of the DVF+ files, as text, with its coordinates in degrees.
  - name: raw_own_sales
    description: One row per row of the sales files in our own layout, as text.
  - name: raw_listings
    description: One row per row of the listings files, as text.
  - name: raw_subjects
    description: One row per row of the subjects files, as text.
  - name: raw_strata
    description: One row per row of the strata files, as text.
  - name: raw_commune_centres
    description: One row per row of the commune centres files, as text.
  - name: raw_areas
    description: One row per row of the areas files, as text.
  - name: raw_tax_totals
    description: One row per row of the tax totals files, as text.
  - name: raw_urban_communes
    description: One row per row of INSEE's list of communes by urban unit, as text.
  - name: raw_urban_units
    description: One row per row of INSEE's list of urban units, as text.
  - name: raw_own_index
    description: One row per row of the legacy index files in our own layout, as text.
  - name: raw_insee_index
    description: One row per row of INSEE's export of its index, as text.
