seeds:
  - name: reference_classes
    description: The classes of the reference dwelling, which get no indicator (bold in figures 4-1 and 4-2).
    config:
      column_types: {property_type: varchar, characteristic: varchar, class_name: varchar}

  - name: index_scope
    description: >
      The sizes of home that the index follows, bounds included. The regressions have no class for
      larger homes, whose value would weigh heavily.
    config:
      column_types: {property_type: varchar, min_surface_m2: double, max_surface_m2: double}
