seeds:
  - name: reference_classes
    description: The classes of the reference dwelling, which get no indicator (bold in figures 4-1 and 4-2).
    config:
      column_types: {property_type: varchar, characteristic: varchar, class_name: varchar}
