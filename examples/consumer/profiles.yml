agency:
  target: prod
  outputs:
    prod: &prod
      type: duckdb
      path: agency.duckdb
      threads: 2
      # For publish_path.
      plugins: [{module: arpent.plugin}]
    # In the same file, so that `--defer` can read production's tables.
    ci:
      <<: *prod
      schema: ci
