snapshots:
  - name: index_history
    description: Each index value that a build published, with the time over which it stood.
    relation: ref('int_evidence__published_values')
    config:
      schema: snapshots
      strategy: check
      unique_key: [is_demo, frequency, area_level, area_id, property_type, period]
      check_cols: [index_raw, index_sa, base_period, is_provisional, is_backcast]
      hard_deletes: invalidate
