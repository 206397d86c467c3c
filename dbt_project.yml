name: arpent
version: 0.4.0
profile: arpent
require-dbt-version: [">=1.11.0", "<2.0.0"]

flags:
  send_anonymous_usage_stats: false
  skip_nodes_if_on_run_start_fails: true

# Settings and their defaults are in macros/settings.sql.

on-run-start: "{{ arpent.start_build() }}"
on-run-end: "{{ arpent.end_build(results) }}"

models:
  arpent:
    +materialized: kept_table
    # DuckDB adds `_db` to the name of a file such as main.duckdb, which dbt does not know.
    +database: &database >-
      {{ (target.database ~ '_db' if target.database | lower in ('main', 'temp', 'system') else none) | as_native }}
    staging:
      +schema: staging
      # The tagged models read the subjects, and can be built again without the marts of sales going out
      # of date. The post-hook keeps for `arpent value` the query of each model that calls `homes_ref`.
      files:
        installed_library: &reads_subjects {+tags: arpent_subject_inputs}
        settings: *reads_subjects
        fit_settings: *reads_subjects
        given_tables: *reads_subjects
        found_subject_files: *reads_subjects
        raw_subjects: *reads_subjects
      readable_files: *reads_subjects
      stg_dvf: {+materialized: kept_by_file}
      stg_official_index: *reads_subjects
      stg_subjects:
        <<: *reads_subjects
        +post-hook: &save_query
          sql: "{{ arpent.save_as_table_macro() }}"
          # A transaction writes to one database, and the marts may be in another.
          transaction: false
    intermediate:
      +schema: intermediate
      geography:
        addresses:
          int_addresses__towns: *reads_subjects
      homes:
        +post-hook: *save_query
        adverts: *reads_subjects
        int_subjects__addresses: *reads_subjects
      comparables: {+post-hook: *save_query}
      market:
        +post-hook: *save_query
        revaluations:
          int_revaluation__official_values: *reads_subjects
      audit:
        int_inputs__notes: *reads_subjects
    marts:
      +materialized: table
      valuation: {+post-hook: *save_query}
      market: {+post-hook: *save_query}
      +persist_docs: {relation: true, columns: true}
      +contract:
        enforced: true

seeds:
  arpent:
    +database: *database
    +schema: seeds
    +full_refresh: true

snapshots:
  arpent:
    +database: *database
