seeds:
  - name: search_strategies
    description: >
      The searches, tried by priority until one finds `min_comparables`. `scope` is `postal` or
      `department`; postal searches come first.
    config:
      column_types:
        priority: integer
        strategy: varchar
        scope: varchar
        surface_tolerance: decimal(6, 4)
        rooms_tolerance: integer
        window_days: integer
        min_comparables: integer

  - name: type_rates
    description: The adjustment for each type of subject against each type of comparable.
    config:
      column_types: {property_type: varchar, comparable_type: varchar, label: varchar, rate: "decimal(6, 4)"}

  - name: condition_rates
    description: The adjustment for each condition.
    config:
      column_types: {condition: varchar, label: varchar, rate: "decimal(6, 4)"}

  - name: equipment_rates
    description: The bonus for each piece of equipment, in the order that adjustments are listed.
    config:
      column_types:
        position: integer
        equipment: varchar
        label: varchar
        rate: decimal(6, 4)
        is_for_flats_only: boolean

  - name: step_rates
    description: >
      The adjustments that grow by `rate` for each whole `step` (floors above the ground, rooms or m²
      from the comparables' mean), up to `cap` either way.
    config:
      column_types: {adjustment: varchar, label: varchar, step: double, rate: "decimal(6, 4)", cap: "decimal(6, 4)"}

  - name: confidence_by_sample_size
    description: The base confidence from each sample size up to the next.
    config:
      column_types: {min_sample_size: integer, confidence: "decimal(6, 4)"}

  - name: confidence_by_dispersion
    description: The change in confidence for a dispersion strictly `below` or strictly `above` a bound.
    config:
      column_types: {below: double, above: double, change: "decimal(6, 4)"}

  - name: warning_limits
    description: The thresholds of the warnings. docs/warnings.md says where each applies.
    config:
      column_types: {name: varchar, value: double}

  - name: warning_messages
    description: >
      The sentence for each cause of a warning, with `{name}` for a value of its `details`. Warnings are
      listed by `position`, and a cause that is not here is never told.
    config:
      column_types: {position: integer, code: varchar, cause: varchar, template: varchar}
