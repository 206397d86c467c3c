models:
  - name: subjects
    description: One row per subject, usable or not, with what was understood of it and the file's other columns.
    columns:
      - name: subject_id
        data_type: varchar
        description: The subject's id, else `file:row`. Subjects that share an id get `#2`, `#3`… after the first.
      - name: subject_number
        data_type: bigint
        description: Its place among all subjects, from 1, in the order of the files and of their rows.
      - name: source_file
        data_type: varchar
        description: The file that it was read from.
      - name: row_number
        data_type: bigint
        description: Its position among the file's data rows, from 1.
      - name: date
        data_type: date
        description: The valuation date that was asked for, if any.
      - name: purchase_price
        data_type: double
        description: What the home was bought for, in euros.
      - name: purchase_date
        data_type: date
        description: When it was bought. A month alone is read as its 15th.
      - name: department_code
        data_type: varchar
        description: The département, such as `75`, `2A` or `974`.
      - name: address_match
        data_type: varchar
        description: How closely its address placed it. `number`, `street`, `commune`, or null if no commune was found.
      - name: is_commune_inferred
        data_type: boolean
        description: Whether the commune was taken from the postcode, as its most populous one.
      - name: property_type
        data_type: varchar
        description: "`apartment` or `house`."
      - name: surface_m2
        data_type: double
        description: The living area, in m².
      - name: rooms
        data_type: integer
        description: The number of main rooms.
      - name: postal_code
        data_type: varchar
        description: The postcode as given, else that of the address, else the commune's if it has only one.
      - name: commune_code
        data_type: varchar
        description: The INSEE code of the present commune, or of the arrondissement in Paris, Lyon and Marseille.
      - name: latitude
        data_type: double
        description: Latitude, in WGS 84 degrees, as given or from the address.
      - name: longitude
        data_type: double
        description: Longitude, in WGS 84 degrees, as given or from the address.
      - name: parcel_id
        data_type: varchar
        description: The cadastral parcel, as given.
      - name: district
        data_type: varchar
        description: The neighbourhood, as given.
      - name: land_m2
        data_type: double
        description: The land sold with the home, in m².
      - name: outbuildings
        data_type: integer
        description: The number of garages, cellars and other outbuildings that the price covers.
      - name: floor
        data_type: integer
        description: The number of floors above the ground, 0 being the ground floor.
      - name: levels
        data_type: integer
        description: The number of levels in the home.
      - name: bathrooms
        data_type: integer
        description: The number of bathrooms.
      - name: parking_spaces
        data_type: integer
        description: The number of garages and parking spaces.
      - name: construction_year
        data_type: integer
        description: The year of construction.
      - name: energy_label
        data_type: varchar
        description: The energy label (DPE), `A` to `G`.
      - name: is_new_build
        data_type: boolean
        description: Whether the home is sold new or off plan.
      - name: condition
        data_type: varchar
        description: "`new`, `renovated`, `good`, `to_refresh` or `to_renovate`."
      - name: title
        data_type: varchar
        description: The title of the advert, as given.
      - name: description
        data_type: varchar
        description: The text of the advert, as given.
      - name: has_pool
        data_type: boolean
        description: Whether the home has a pool.
      - name: has_garden
        data_type: boolean
        description: Whether the home has a garden.
      - name: has_parking
        data_type: boolean
        description: Whether the home has parking, as given or from `parking_spaces`.
      - name: has_terrace
        data_type: boolean
        description: Whether the home has a terrace.
      - name: has_elevator
        data_type: boolean
        description: Whether the building has a lift.
      - name: has_view
        data_type: boolean
        description: Whether the home has a view.
      - name: has_balcony
        data_type: boolean
        description: Whether the home has a balcony.
      - name: has_fireplace
        data_type: boolean
        description: Whether the home has a fireplace.
      - name: has_double_glazing
        data_type: boolean
        description: Whether the home has double glazing.
      - name: has_cellar
        data_type: boolean
        description: Whether the home has a cellar.
      - name: has_attic
        data_type: boolean
        description: Whether the home has an attic.
      - name: carrez_m2
        data_type: double
        description: The area under the Carrez law, in m². In DVF, the sum over the dwelling's lots.
      - name: radius_km
        data_type: double
        description: The distance within which comparables are taken, in km.
      - name: ignored_fields
        data_type: varchar
        description: The optional fields that were unreadable or impossible, and so left empty.
      - name: other_columns
        data_type: varchar
        description: The file's other columns, as a JSON object of each heading and its text, in the file's order. An empty cell is null. The columns of the address are among them.
      - name: address
        data_type: varchar
        description: The address as given, its parts joined.
      - name: address_problem
        data_type: varchar
        description: Why the address was not placed. `street_not_found`, `street_ambiguous`, `town_not_found`, `town_ambiguous`, `town_mismatch` or `no_town`.
      - name: location_error_m
        data_type: double
        description: The expected distance from the coordinates to the home, in metres. 0 if they were given.
