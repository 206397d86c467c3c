name: agency
profile: agency

flags:
  send_anonymous_usage_stats: false
  # Without it, a model of yours named `sales` or `communes` would take the place of Arpent's.
  require_ref_searches_node_package_before_root: true

vars:
  arpent:
    sales_model: agency_sales
    subjects_path: data/homes.csv
    show_exposures: true
    publish_path: "{{ 'published' if target.name == 'prod' else '' }}"

seeds:
  arpent:
    valuation:
      # seeds/condition_rates.csv replaces it.
      condition_rates:
        +enabled: false

# These test Arpent's code, not your data.
unit_tests:
  arpent:
    +enabled: false
