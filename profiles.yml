arpent:
  target: local
  outputs:
    local:
      type: duckdb
      path: "{{ env_var('ARPENT_DB', 'arpent.duckdb') }}"
      schema: main
      # DuckDB spreads each query over the cores, and a second dbt thread only slows the Python models.
      threads: 1
      config_options:
        # BI tools often ship a DuckDB 1.x driver, which cannot open the 2.0 format.
        storage_compatibility_version: v1.2.0
        # Every table is written once, so there is nothing to gain by compacting it.
        max_vacuum_tasks: 0
        # Beyond this, DuckDB spills to disk. The Python models take up to 2 GB more.
        memory_limit: "{{ env_var('ARPENT_MEMORY_LIMIT', '5GB') }}"
