name: arpent
version: 0.3.0
profile: arpent
require-dbt-version: ">=1.11.0"

flags:
  send_anonymous_usage_stats: false
  skip_nodes_if_on_run_start_fails: true

# Settings and their defaults are in macros/settings.sql.

on-run-start: "{{ arpent.start_build() }}"
on-run-end: "{{ arpent.end_build(results) }}"

models:
  arpent:
    +materialized: table
    staging:
      +schema: staging
      # These read the subjects, and can be built again without the marts of sales going out of date.
      stg_subjects: &reads_subjects {+tags: arpent_subject_inputs}
      files:
        settings: *reads_subjects
        given_subjects: *reads_subjects
        found_subject_files: *reads_subjects
        readable_files: *reads_subjects
        raw_subjects: *reads_subjects
    intermediate:
      +schema: intermediate
      sales:
        int_inputs__files: *reads_subjects
      homes:
        adverts: *reads_subjects
      audit:
        int_inputs__notes: *reads_subjects
    marts:
      +persist_docs: {relation: true, columns: true}
      +contract:
        enforced: true

seeds:
  arpent:
    +schema: seeds
    +full_refresh: true
