arpent:
  target: local
  outputs:
    local:
      type: duckdb
      path: "{{ env_var('ARPENT_DB', 'arpent.duckdb') }}"
      schema: main
      threads: 2
      config_options:
        # BI tools often ship a DuckDB 1.x driver, which cannot open the 2.0 format.
        storage_compatibility_version: v1.2.0
