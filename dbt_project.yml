name: arpent
version: 0.1.0
profile: arpent
require-dbt-version: ">=1.11.0"

flags:
  send_anonymous_usage_stats: false
  skip_nodes_if_on_run_start_fails: true

# Settings and their defaults are in macros/settings.sql.

on-run-start: "{{ arpent.load_unselected_seeds() }}"
on-run-end: "{{ arpent.log_build_notes(results) }}"

models:
  arpent:
    +materialized: table
    staging:
      +schema: staging
    intermediate:
      +schema: intermediate
    marts:
      +contract:
        enforced: true

seeds:
  arpent:
    +schema: seeds
    +full_refresh: true
