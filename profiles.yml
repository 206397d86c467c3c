arpent:
  target: local
  outputs:
    local:
      type: duckdb
      path: "{{ env_var('ARPENT_DB', 'arpent.duckdb') }}"
      schema: main
      # DuckDB spreads each large query over the cores. A second model fills the gaps between them.
      threads: 2
      # For publish_path.
      plugins: [{module: arpent.plugin}]
      settings:
        # Trying these on every column costs a fifth of each write. They would make the file a third to a half smaller.
        disabled_compression_methods: fsst,alprd,zstd
      config_options:
        # BI tools often ship a DuckDB 1.x driver, which cannot open the 2.0 format.
        storage_compatibility_version: v1.2.0
        # A table is written whole, or file by file, so there is nothing to gain by compacting it.
        max_vacuum_tasks: 0
        # Beyond this, DuckDB spills to disk. Python takes up to 2 GB more. macros/build/memory.sql lowers the default.
        memory_limit: "{{ env_var('ARPENT_MEMORY_LIMIT', '5GB') }}"
        # Each thread would hold five groups of rows before it writes them, outside what can spill.
        write_buffer_row_group_count: 1
