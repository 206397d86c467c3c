models:
  - name: areas
    description: One row per area of any level, with or without sales. Join it on `area_level` and `area_id`.
    data_tests:
      - has_grain: {arguments: {columns: [area_level, area_id]}}
    columns:
      - name: area_level
        data_type: varchar
        description: "`commune`, `stratum`, `city`, `epci` (an intercommunalité), `department`, `region`, `group`, `custom` or `country`."
      - name: area_id
        data_type: varchar
        description: The INSEE code of the area; the SIREN of an intercommunalité; `FR`; or the id of the stratum, group or custom area.
      - name: area_name
        data_type: varchar
        description: The area's name.
      - name: department_code
        data_type: varchar
        description: The département that holds the whole area, if one does.
      - name: department_name
        data_type: varchar
        description: The name of that département.
      - name: region_code
        data_type: varchar
        description: The INSEE code of the region that holds the whole area, if one does.
      - name: region_name
        data_type: varchar
        description: The name of that region.
      - name: population
        data_type: bigint
        description: The number of inhabitants, by INSEE's municipal population.
      - name: has_sales
        data_type: boolean
        description: Whether one of its communes has a usable sale.
      - name: latitude
        data_type: double
        description: >
          The centre's latitude, in degrees.
          A commune's centre is the one given, that of the seed of large cities, or else the median of its sales. A wider
          area's is the mean of its located communes', by population. Null where nothing locates the area.
      - name: longitude
        data_type: double
        description: The longitude of that centre, in degrees.
