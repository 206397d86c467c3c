models:
  - name: sales
    description: One row per usable sale of one home, new builds included.
    data_tests:
      - has_grain: {arguments: {columns: [sale_id]}}
    columns:
      - &sale_id
        name: sale_id
        data_type: varchar
        description: The id in the file, else `file:row`, or date, commune and price for DVF without ids. Sales that share an id get `#2`, `#3`… after the first.
      - &sale_date
        name: sale_date
        data_type: date
        description: The date of the sale.
      - &price
        name: price
        data_type: double
        description: The price, in euros.
      - &price_per_m2
        name: price_per_m2
        data_type: double
        description: The price over the living area, in €/m².
      - &department_code
        name: department_code
        data_type: varchar
        description: The département, such as `75`, `2A` or `974`.
      - &property_type
        name: property_type
        data_type: varchar
        description: "`apartment` or `house`."
      - &surface_m2
        name: surface_m2
        data_type: double
        description: The living area, in m².
      - &rooms
        name: rooms
        data_type: integer
        description: The number of main rooms.
      - &postal_code
        name: postal_code
        data_type: varchar
        description: The postcode as given, else the commune's if it has only one.
      - &commune_code
        name: commune_code
        data_type: varchar
        description: The INSEE code of the present commune, or of the arrondissement in Paris, Lyon and Marseille.
      - &latitude
        name: latitude
        data_type: double
        description: Latitude, in WGS 84 degrees.
      - &longitude
        name: longitude
        data_type: double
        description: Longitude, in WGS 84 degrees.
      - &parcel_id
        name: parcel_id
        data_type: varchar
        description: The cadastral parcel.
      - &district
        name: district
        data_type: varchar
        description: The neighbourhood, as given.
      - &land_m2
        name: land_m2
        data_type: double
        description: The land sold with the home, in m².
      - &outbuildings
        name: outbuildings
        data_type: integer
        description: The number of garages, cellars and other outbuildings that the price covers.
      - &floor
        name: floor
        data_type: integer
        description: The number of floors above the ground, 0 being the ground floor.
      - &levels
        name: levels
        data_type: integer
        description: The number of levels in the home.
      - &bathrooms
        name: bathrooms
        data_type: integer
        description: The number of bathrooms.
      - &parking_spaces
        name: parking_spaces
        data_type: integer
        description: The number of garages and parking spaces.
      - &construction_year
        name: construction_year
        data_type: integer
        description: The year of construction.
      - &energy_label
        name: energy_label
        data_type: varchar
        description: The energy label (DPE), `A` to `G`.
      - &is_new_build
        name: is_new_build
        data_type: boolean
        description: Whether the home is sold new or off plan.
      - &condition
        name: condition
        data_type: varchar
        description: "`new`, `renovated`, `good`, `to_refresh` or `to_renovate`."
      - &title
        name: title
        data_type: varchar
        description: The title of the advert, as given.
      - &description
        name: description
        data_type: varchar
        description: The text of the advert, as given.
      - &has_pool
        name: has_pool
        data_type: boolean
        description: Whether the home has a pool.
      - &has_garden
        name: has_garden
        data_type: boolean
        description: Whether the home has a garden.
      - &has_parking
        name: has_parking
        data_type: boolean
        description: Whether the home has parking, as given or from `parking_spaces`.
      - &has_terrace
        name: has_terrace
        data_type: boolean
        description: Whether the home has a terrace.
      - &has_elevator
        name: has_elevator
        data_type: boolean
        description: Whether the building has a lift.
      - &has_view
        name: has_view
        data_type: boolean
        description: Whether the home has a view.
      - &has_balcony
        name: has_balcony
        data_type: boolean
        description: Whether the home has a balcony.
      - &has_fireplace
        name: has_fireplace
        data_type: boolean
        description: Whether the home has a fireplace.
      - &has_double_glazing
        name: has_double_glazing
        data_type: boolean
        description: Whether the home has double glazing.
      - &has_cellar
        name: has_cellar
        data_type: boolean
        description: Whether the home has a cellar.
      - &has_attic
        name: has_attic
        data_type: boolean
        description: Whether the home has an attic.
      - &carrez_m2
        name: carrez_m2
        data_type: double
        description: The area under the Carrez law, in m². In DVF, the sum over the dwelling's lots.
      - name: dwelling_id
        data_type: varchar
        description: What recognises a home that is sold again. In DVF its parcel and lot, else its `id`.
      - name: is_atypical_price
        data_type: boolean
        description: Whether the €/m² is far from the local level of its quarter, as for a part share. The index leaves such sales out.
      - &is_commune_inferred
        name: is_commune_inferred
        data_type: boolean
        description: Whether the commune was taken from the postcode, as its most populous one.
      - &ignored_fields
        name: ignored_fields
        data_type: varchar
        description: The optional fields that were unreadable or impossible, and so left empty.
      - &source_file
        name: source_file
        data_type: varchar
        description: The file that it was read from.
      - &row_count
        name: row_count
        data_type: bigint
        description: The number of input rows that make up the sale.

  - name: excluded_sales
    description: One row per DVF deed, or row of our own layout, that is not a usable sale.
    data_tests:
      - has_grain: {arguments: {columns: [sale_id]}}
    columns:
      - *sale_id
      - name: reason
        data_type: varchar
        description: Why it was left out. docs/inputs.md lists the reasons.
      - *source_file
      - name: row_number
        data_type: bigint
        description: The position of its main row among the file's data rows, from 1.
      - *row_count
      - *sale_date
      - *price
      - *property_type
      - *surface_m2
      - *commune_code
      - *department_code

  - name: listings
    description: One row per usable advert. Adverts serve as comparables, and never enter the index.
    data_tests:
      - has_grain: {arguments: {columns: [listing_id]}}
    columns:
      - name: listing_id
        data_type: varchar
        description: The id in the file, else `file:row`, or date, commune and price for DVF without ids. Adverts that share an id get `#2`, `#3`… after the first.
      - name: listing_date
        data_type: date
        description: The date of the advert.
      - name: price
        data_type: double
        description: The asking price, in euros.
      - *price_per_m2
      - *department_code
      - *property_type
      - *surface_m2
      - *rooms
      - *postal_code
      - *commune_code
      - *latitude
      - *longitude
      - *parcel_id
      - *district
      - *land_m2
      - *outbuildings
      - *floor
      - *levels
      - *bathrooms
      - *parking_spaces
      - *construction_year
      - *energy_label
      - *is_new_build
      - *condition
      - *title
      - *description
      - *has_pool
      - *has_garden
      - *has_parking
      - *has_terrace
      - *has_elevator
      - *has_view
      - *has_balcony
      - *has_fireplace
      - *has_double_glazing
      - *has_cellar
      - *has_attic
      - *carrez_m2
      - *is_commune_inferred
      - *ignored_fields
      - *source_file

  - name: market_stats
    description: One row per area, type and quarter, over all of `sales`. Prices are as sold, with no correction for quality.
    data_tests:
      - has_grain: {arguments: {columns: [area_level, area_id, property_type, period]}}
    columns:
      - name: area_level
        data_type: varchar
        description: "`commune`, `department`, `region` or `country`."
      - name: area_id
        data_type: varchar
        description: The INSEE code of the area, or `FR`.
      - name: area_name
        data_type: varchar
        description: The area's name.
      - *property_type
      - name: period
        data_type: date
        description: The first day of the quarter.
      - name: sales_count
        data_type: bigint
        description: The number of sales.
      - name: new_build_count
        data_type: bigint
        description: The number of them that are new builds.
      - name: price_per_m2_mean
        data_type: double
        description: The mean, in €/m².
      - name: price_per_m2_p10
        data_type: double
        description: The first decile, in €/m².
      - name: price_per_m2_p25
        data_type: double
        description: The first quartile, in €/m².
      - name: price_per_m2_median
        data_type: double
        description: The median, in €/m².
      - name: price_per_m2_p75
        data_type: double
        description: The third quartile, in €/m².
      - name: price_per_m2_p90
        data_type: double
        description: The last decile, in €/m².
