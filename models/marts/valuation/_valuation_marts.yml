models:
  - name: valuations
    description: One row per subject, valued by comparable sales or with the reason why not.
    data_tests:
      - has_grain: {arguments: {columns: [subject_id]}}
    columns:
      - &subject_id
        name: subject_id
        data_type: varchar
        description: The subject's id, else `file:row`. Subjects that share an id get `#2`, `#3`… after the first.
      - name: status
        data_type: varchar
        description: "`ok`, or why there is no price. docs/valuation.md lists the statuses."
      - name: strategy
        data_type: varchar
        description: "`strict_postal`, `moderate_postal`, `wide_department` or `department_fallback`."
      - name: price_median
        data_type: bigint
        description: The estimate, in euros.
      - name: price_low
        data_type: bigint
        description: The low end of the range, from the first quartile, in euros.
      - name: price_high
        data_type: bigint
        description: The high end of the range, from the third quartile, in euros.
      - name: price_per_m2_median
        data_type: bigint
        description: The estimate, in €/m².
      - name: price_per_m2_average
        data_type: bigint
        description: The trimmed mean of the comparables times the factor, in €/m².
      - name: sample_size
        data_type: bigint
        description: The number of comparables before the trim; 0 in the fallback.
      - name: confidence
        data_type: double
        description: The method's score, from 0.60 to 0.90. It is not a probability.
      - name: adjustment_factor
        data_type: double
        description: The product of the adjustments, as a ratio to two decimals.
      - name: filters_relaxed
        data_type: boolean
        description: Whether the equipment, condition and floor filters were dropped to find enough comparables.
      - name: base_price_per_m2
        data_type: double
        description: The comparables' median, or the fallback's mean, before adjustment, in €/m².
      - name: dispersion
        data_type: double
        description: The spread of the trimmed comparables' €/m², (Q3 − Q1) / median, as a fraction.
      - name: department_sample_size
        data_type: bigint
        description: In the fallback, the number of sales behind the département's mean.
      - name: valuation_date
        data_type: date
        description: The subject's `date`, else the day of the last sale in its département, or of the last advert where it has no sale.
      - name: property_type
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
      - name: postal_code
        data_type: varchar
        description: The postcode as given, else the commune's if it has only one.
      - name: commune_code
        data_type: varchar
        description: The INSEE code of the present commune, or of the arrondissement in Paris, Lyon and Marseille.
      - name: department_code
        data_type: varchar
        description: The département, such as `75`, `2A` or `974`.
      - name: ignored_fields
        data_type: varchar
        description: The optional fields that were unreadable or impossible, and so left empty.
      - name: latitude
        data_type: double
        description: Latitude, in WGS 84 degrees.
      - name: longitude
        data_type: double
        description: Longitude, in WGS 84 degrees.

  - name: valuation_adjustments
    description: One row per subject and adjustment that is not zero, each piece of equipment being one.
    data_tests:
      - has_grain: {arguments: {columns: [subject_id, line_number]}}
    columns:
      - *subject_id
      - name: line_number
        data_type: bigint
        description: The line's position in the subject's list, from 1.
      - name: adjustment
        data_type: varchar
        description: "`type`, `condition`, `equipment`, `floor`, `rooms` or `surface`."
      - name: label
        data_type: varchar
        description: The line as the method words it, such as `Balcon (+2%)`.
      - name: rate
        data_type: double
        description: The line's rate, as a fraction.
      - name: adjustment_rate
        data_type: double
        description: The rate of the whole adjustment, as a fraction, which enters the factor once. For equipment, the capped sum of its lines.

  - name: valuation_comparables
    description: One row per subject and comparable. The fallback has none.
    data_tests:
      - has_grain: {arguments: {columns: [subject_id, source, comparable_id]}}
    columns:
      - *subject_id
      - name: comparable_id
        data_type: varchar
        description: The `sale_id` or `listing_id`.
      - name: source
        data_type: varchar
        description: "`sale` or `listing`."
      - name: is_trimmed
        data_type: boolean
        description: Whether it is among the cheapest or dearest tenth, which the statistics leave out.
      - name: comparable_date
        data_type: date
        description: The date of the sale or advert.
      - name: price
        data_type: double
        description: The price, in euros.
      - name: price_per_m2
        data_type: double
        description: The price over the living area, in €/m².
      - *surface_m2
      - *rooms
      - name: distance_km
        data_type: double
        description: The distance to the subject, in km, where both have coordinates.
