agency:
  target: local
  outputs:
    local:
      type: duckdb
      path: agency.duckdb
      threads: 2
      # For publish_path.
      plugins: [{module: arpent.plugin}]
