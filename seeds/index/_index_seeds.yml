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

  - name: area_groups
    description: The published groups of départements, each a regular expression on their codes less another.
    config:
      column_types: {area_id: varchar, area_name: varchar, departments: varchar, excluded_departments: varchar}

  - name: seasonal_components
    description: >
      The series that are adjusted through their components (figure 4-3), with areas as
      `area_level/area_id`. A component may have components of its own. Any other series of flats and
      houses goes through its two types.
    config:
      column_types: {area: varchar, property_type: varchar, component_area: varchar, component_type: varchar}

  - name: insee_geographies
    description: The area that each geography of INSEE's export stands for.
    config:
      column_types: {geography: varchar, area_level: varchar, area_id: varchar}
