models:
  - name: installed_library
    description: One row with the version of the Python library. It fails if that is not the package's.
    config:
      post_hook: "{{ arpent.refuse_another_version() }}"
  - name: settings
    description: One row with every setting and the paths of each source, which is how Python models get them.
    columns:
      - name: is_demo
        description: Whether no sales are given, so that the demo is built.
  - name: fit_settings
    description: One row with the settings of the fits.
  - name: given_tables
    description: One row per row of the models and tables that the user gives as inputs, if any.
  - name: found_files
    description: >
      One row per input file, with its layout, its row count and its Parquet copy. It writes the demo if
      there are no sales, and fails with the files' problems before any mart is touched.
    config:
      post_hook:
        - &stop_at_problems "{{ arpent.stop_at_problems() }}"
        - "{{ arpent.fit_memory_limit() }}"
  - name: found_subject_files
    description: The same for subjects and the official index, which can so be read alone. It also checks `dask_scheduler` and `x13_path`.
    config:
      post_hook: *stop_at_problems
  - name: raw_subjects
    description: One row per row of the subjects files, as text. `arpent value` puts its home in this table's place.
