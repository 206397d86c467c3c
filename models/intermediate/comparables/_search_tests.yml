unit_tests:
  - name: the_pool_is_existing_homes_and_all_listings
    model: int_valuation__pool
    given:
      - input: ref('int_homes__sales')
        rows:
          - {sale_id: silent}
          - {sale_id: bare, is_new_build: false, has_pool: false}
          - {sale_id: new, is_new_build: true}
      - input: ref('int_listings__screened')
        rows: [{listing_id: advert, is_new_build: true, has_pool: true, has_attic: true, has_view: false}, {listing_id: left out, reason: duplicate}]
    expect:
      rows:
        - {source: sale, comparable_id: silent, condition: null, equipment: null}
        - {source: sale, comparable_id: bare, condition: null, equipment: "[]"}
        - {source: listing, comparable_id: advert, condition: new, equipment: "[pool, attic]"}

  - name: floor_and_lift_count_for_flats_and_a_new_build_is_new
    model: int_valuation__subjects
    given:
      - {input: ref('int_backtest__subjects'), rows: []}
      - input: ref('int_subjects__screened')
        rows:
          - {subject_id: flat, property_type: apartment, floor: 2, has_elevator: true, is_new_build: true}
          - {subject_id: house, property_type: house, floor: 2, has_elevator: true, has_pool: true}
          - {subject_id: shell, is_new_build: true, condition: to_renovate}
      - {input: ref('int_valuation__pool'), rows: []}
      - input: ref('equipment_rates')
        rows: [{equipment: elevator, is_for_flats_only: true}, {equipment: pool, is_for_flats_only: false}]
    expect:
      rows:
        - {subject_id: flat, condition: new, floor: 2, equipment: "[elevator]"}
        - {subject_id: house, condition: null, floor: null, equipment: "[pool]"}
        - {subject_id: shell, condition: to_renovate, floor: null, equipment: "[]"}

  - name: the_date_defaults_to_the_last_sale_of_the_department
    model: int_valuation__subjects
    given:
      - {input: ref('int_backtest__subjects'), rows: []}
      - {input: ref('equipment_rates'), rows: []}
      - input: ref('int_subjects__screened')
        format: csv
        rows: |
          subject_id,department_code,date
          dated,01,2020-05-05
          later advert,01,
          earlier advert,02,
          adverts alone,03,
          nothing,04,
      - input: ref('int_valuation__pool')
        format: csv
        rows: |
          department_code,source,comparable_date
          01,sale,2021-01-01
          01,sale,2021-06-30
          01,listing,2024-03-01
          02,sale,2025-06-30
          02,listing,2025-01-01
          03,listing,2022-02-02
    expect:
      format: csv
      rows: |
        subject_id,valuation_date,search_until
        dated,2020-05-05,2020-05-05
        later advert,2021-06-30,2024-03-01
        earlier advert,2025-06-30,2025-06-30
        adverts alone,2022-02-02,2022-02-02
        nothing,,

  - name: a_search_has_exact_bounds
    description: 65 m² gives 58 to 72 and 70 m² gives 63 to 77; 90 days to 31 December start on 3 October.
    model: int_valuation__searches
    overrides: &defaults
      macros: {user_setting: ""}
    given:
      - &strict_search
        input: ref('search_strategies')
        format: csv
        rows: |
          priority,strategy,scope,surface_tolerance,rooms_tolerance,window_days,min_comparables
          1,strict_postal,postal,0.10,1,90,1
      - input: ref('int_valuation__subjects')
        format: csv
        rows: |
          subject_id,valuation_date,search_until,property_type,postal_code,surface_m2,rooms,department_code
          65,2021-12-31,2021-12-31,apartment,33000,65,3,33
          70,2021-12-31,2021-12-31,apartment,33360,70,,33
      - input: ref('int_valuation__pool')
        format: csv
        rows: |
          comparable_date,property_type,postal_code,surface_m2,department_code
          2021-12-01,apartment,33000,65,33
          2021-12-01,apartment,33360,70,33
    expect:
      format: csv
      rows: |
        subject_id,min_surface_m2,max_surface_m2,first_date,last_date
        65,58,72,2021-10-03,2021-12-31
        70,63,77,2021-10-03,2021-12-31

  - name: a_search_holds_its_bounds
    model: valuation_comparables
    overrides: *defaults
    given:
      - {input: ref('settings'), rows: [{list_comparables: true}]}
      - input: ref('int_valuation__searches')
        format: sql
        rows: |
          select
              *, row_number() over () as search_key, 'strict_postal' as strategy, 'apartment' as property_type,
              date '2021-10-03' as first_date, date '2021-12-31' as last_date, 1 as rooms_tolerance,
              [hash('postcode', postal_code)] as places, false as filters_relaxed,
              'postal' as scope, '33' as department_code,
              null::double as radius_km, null::double as latitude, null::double as longitude
          from (values
              ('65', '33000', 58, 72, 3, null::integer, null::varchar, null::varchar[]),
              ('70', '33360', 63, 77, null, null, null, null)
          ) as searches (subject_id, postal_code, min_surface_m2, max_surface_m2, rooms, floor, condition, equipment)
      - {input: ref('int_subjects__screened'), rows: [{subject_id: "65"}, {subject_id: "70"}]}
      - {input: ref('int_valuation__subjects'), rows: [{subject_id: "65"}, {subject_id: "70"}]}
      - input: ref('int_valuation__pool')
        format: csv
        rows: |
          comparable_id,comparable_date,property_type,postal_code,surface_m2,rooms,department_code
          57.9,2021-12-01,apartment,33000,57.9,3,33
          58,2021-12-01,apartment,33000,58,3,33
          72,2021-12-01,apartment,33000,72,3,33
          72.1,2021-12-01,apartment,33000,72.1,3,33
          1 room,2021-12-01,apartment,33000,65,1,33
          2 rooms,2021-12-01,apartment,33000,65,2,33
          4 rooms,2021-12-01,apartment,33000,65,4,33
          5 rooms,2021-12-01,apartment,33000,65,5,33
          no rooms,2021-12-01,apartment,33000,65,,33
          day 90,2021-10-02,apartment,33000,65,3,33
          day 89,2021-10-03,apartment,33000,65,3,33
          same day,2021-12-31,apartment,33000,65,3,33
          next day,2022-01-01,apartment,33000,65,3,33
          house,2021-12-01,house,33000,65,3,33
          62,2021-12-01,apartment,33360,62,9,33
          63,2021-12-01,apartment,33360,63,9,33
          77,2021-12-01,apartment,33360,77,9,33
          78,2021-12-01,apartment,33360,78,9,33
    expect:
      format: csv
      rows: |
        subject_id,comparable_id
        65,58
        65,72
        65,2 rooms
        65,4 rooms
        65,no rooms
        65,day 89
        65,same day
        70,63
        70,77

  - name: the_radius_and_a_missing_postcode
    description: A hundredth of a degree of latitude is 1.112 km.
    model: int_valuation__searches
    overrides: *defaults
    given:
      - *strict_search
      - input: ref('int_valuation__subjects')
        format: csv
        rows: |
          subject_id,valuation_date,search_until,property_type,surface_m2,postal_code,commune_code,latitude,longitude,radius_km,department_code
          1.11 km,2021-12-31,2021-12-31,house,90,83000,83137,43,6,1.11,83
          1.12 km,2021-12-31,2021-12-31,house,90,83000,83137,43,6,1.12,83
          other postcode,2021-12-31,2021-12-31,house,90,83100,83137,,,,83
          commune,2021-12-31,2021-12-31,house,90,,83137,,,,83
      - input: ref('int_valuation__pool')
        format: csv
        rows: |
          comparable_id,comparable_date,property_type,surface_m2,postal_code,commune_code,latitude,longitude,department_code
          north,2021-12-31,house,90,83000,83137,43.01,6,83
          unplaced,2021-12-31,house,90,,83137,,,83
    expect:
      format: csv
      rows: |
        subject_id
        1.12 km
        other postcode
        commune

  - name: filters_bind_only_what_a_comparable_states
    model: valuation_comparables
    overrides: *defaults
    given:
      - {input: ref('settings'), rows: [{list_comparables: true}]}
      - input: ref('int_valuation__searches')
        format: sql
        rows: |
          select
              *, row_number() over () as search_key, 'strict_postal' as strategy, 'apartment' as property_type,
              date '2021-10-03' as first_date, date '2021-12-31' as last_date, 1 as rooms_tolerance,
              [hash('postcode', postal_code)] as places, false as filters_relaxed,
              'postal' as scope, '75' as department_code,
              null::double as radius_km, null::double as latitude, null::double as longitude
          from (values
              ('flat', '75011', 45, 55, null::integer, 3, 'good', ['balcony', 'cellar'])
          ) as searches (subject_id, postal_code, min_surface_m2, max_surface_m2, rooms, floor, condition, equipment)
      - {input: ref('int_subjects__screened'), rows: [{subject_id: flat}]}
      - {input: ref('int_valuation__subjects'), rows: [{subject_id: flat}]}
      - input: ref('int_valuation__pool')
        format: csv
        rows: |
          comparable_id,comparable_date,property_type,surface_m2,postal_code,floor,condition,equipment,department_code
          silent,2021-12-31,apartment,50,75011,,,,75
          floor 1,2021-12-31,apartment,50,75011,1,,,75
          floor 2,2021-12-31,apartment,50,75011,2,,,75
          floor 4,2021-12-31,apartment,50,75011,4,,,75
          floor 5,2021-12-31,apartment,50,75011,5,,,75
          good,2021-12-31,apartment,50,75011,,good,,75
          new,2021-12-31,apartment,50,75011,,new,,75
          more,2021-12-31,apartment,50,75011,,,"[balcony, view, cellar]",75
          less,2021-12-31,apartment,50,75011,,,[balcony],75
          none,2021-12-31,apartment,50,75011,,,[],75
    expect:
      format: csv
      rows: |
        comparable_id
        silent
        floor 2
        floor 4
        good
        more

  - name: each_strategy_is_relaxed_before_the_next_is_tried
    description: With thresholds of 3, 2 and 1. Each subject has a département of its own.
    model: int_valuation__searches
    overrides: *defaults
    given:
      - input: ref('search_strategies')
        format: csv
        rows: |
          priority,strategy,scope,surface_tolerance,rooms_tolerance,window_days,min_comparables
          1,strict_postal,postal,0.10,1,90,3
          2,moderate_postal,postal,0.20,2,180,2
          3,wide_department,department,0.30,3,365,1
      - input: ref('int_valuation__subjects')
        format: csv
        rows: |
          subject_id,valuation_date,search_until,property_type,surface_m2,postal_code,department_code,condition
          three,2021-12-31,2021-12-31,house,100,01000,01,good
          three if relaxed,2021-12-31,2021-12-31,house,100,02000,02,good
          two,2021-12-31,2021-12-31,house,100,03000,03,good
          one,2021-12-31,2021-12-31,house,100,04000,04,good
          none,2021-12-31,2021-12-31,house,100,05000,05,good
      - input: ref('int_valuation__pool')
        format: csv
        rows: |
          comparable_date,property_type,surface_m2,postal_code,department_code,condition
          2021-12-31,house,100,01000,01,
          2021-12-31,house,100,01000,01,
          2021-12-31,house,100,01000,01,
          2021-12-31,house,100,02000,02,
          2021-12-31,house,100,02000,02,
          2021-12-31,house,100,02000,02,new
          2021-12-31,house,100,03000,03,
          2021-12-31,house,120,03000,03,
          2021-12-31,house,100,04000,04,
          2021-12-31,house,130,04100,04,
          2021-12-31,house,131,05000,05,
    expect:
      format: csv
      rows: |
        subject_id,strategy,filters_relaxed
        three,strict_postal,false
        three if relaxed,strict_postal,true
        two,moderate_postal,false
        one,wide_department,false

  - name: a_later_advert_joins_the_sales_and_no_search_leaves_its_department
    description: Two are needed. The postcode 01410 serves communes of the Ain and of the Jura.
    model: int_valuation__searches
    overrides: *defaults
    given:
      - input: ref('search_strategies')
        format: csv
        rows: |
          priority,strategy,scope,surface_tolerance,rooms_tolerance,window_days,min_comparables
          1,strict_postal,postal,0.10,1,90,2
      - input: ref('int_valuation__subjects')
        format: csv
        rows: |
          subject_id,valuation_date,search_until,property_type,surface_m2,postal_code,department_code
          undated,2021-12-31,2024-03-01,house,100,01410,01
          dated,2021-12-31,2021-12-31,house,100,01410,01
          over the border,2021-12-31,2024-03-01,house,100,01410,39
      - input: ref('int_valuation__pool')
        format: csv
        rows: |
          source,comparable_date,property_type,surface_m2,postal_code,department_code
          sale,2021-10-03,house,100,01410,01
          listing,2024-03-01,house,100,01410,01
          sale,2021-12-31,house,100,01410,39
    expect:
      rows: [{subject_id: undated}]

  - name: quartiles_follow_the_trim_and_means_of_size_precede_it
    model: int_valuation__base_prices
    overrides: *defaults
    given:
      - {input: ref('int_valuation__subjects'), rows: [{subject_id: a}]}
      - {input: ref('int_valuation__fallbacks'), rows: []}
      - input: ref('int_valuation__searches')
        format: sql
        rows: |
          select
              *, row_number() over () as search_key, 'strict_postal' as strategy, 'apartment' as property_type,
              date '2021-10-03' as first_date, date '2021-12-31' as last_date, 1 as rooms_tolerance,
              [hash('postcode', postal_code)] as places, false as filters_relaxed,
              'postal' as scope, '75' as department_code,
              null::double as radius_km, null::double as latitude, null::double as longitude
          from (values
              ('a', '75011', 20, 140, null::integer, null::integer, null::varchar, null::varchar[])
          ) as searches (subject_id, postal_code, min_surface_m2, max_surface_m2, rooms, floor, condition, equipment)
      - input: ref('int_valuation__pool')
        format: csv
        rows: |
          comparable_date,property_type,postal_code,price_per_m2,surface_m2,rooms,department_code
          2021-12-01,apartment,75011,100,20,1,75
          2021-12-01,apartment,75011,1000,50,3,75
          2021-12-01,apartment,75011,1000,50,3,75
          2021-12-01,apartment,75011,2000,50,3,75
          2021-12-01,apartment,75011,2000,50,3,75
          2021-12-01,apartment,75011,3000,50,,75
          2021-12-01,apartment,75011,3000,50,,75
          2021-12-01,apartment,75011,6000,50,3,75
          2021-12-01,apartment,75011,6000,50,3,75
          2021-12-01,apartment,75011,90000,140,13,75
    expect:
      rows:
        - {sample_size: 10, mean_rooms: 4, mean_surface_m2: 56, low: 1750, central: 2500, high: 3750, mean: 3000}

  - name: the_fallback_trims_from_ten_sales_and_ends_at_the_last_one
    description: >
      Nine sales keep their outlier, whose pull puts the mean above the third quartile; ten lose one at
      each end. The year up to 30 June 2019 starts on 1 July 2018. An advert serves only where no sale does.
    model: int_valuation__fallbacks
    overrides: *defaults
    given:
      - input: ref('int_valuation__searches')
        rows: [{subject_id: matched}]
      - input: ref('int_valuation__subjects')
        format: csv
        rows: |
          subject_id,valuation_date,search_until,property_type,department_code
          matched,2021-12-31,2021-12-31,house,01
          nine,2021-12-31,2021-12-31,house,01
          ten,2021-12-31,2021-12-31,house,02
          other type,2021-12-31,2021-12-31,apartment,02
          too early,2010-01-01,2010-01-01,house,02
          later adverts,2019-06-30,2024-01-01,house,03
      - input: ref('int_valuation__pool')
        format: sql
        rows: |
          select
              case when price_per_m2 = 20000 then 'listing' else 'sale' end as source,
              unnest(range(copies)) as comparable_id, null::varchar as commune_code, *
          from (values
              ('01', 'house', date '2018-06-30', 7.0, 1),
              ('01', 'house', date '2018-07-01', 1000, 8),
              ('01', 'house', date '2019-06-30', 10000, 1),
              ('01', 'house', date '2022-01-01', 7, 1),
              ('01', 'house', date '2021-06-01', 20000, 1),
              ('01', 'apartment', date '2021-12-01', 7, 1),
              ('02', 'house', date '2019-06-30', 1000, 9),
              ('02', 'house', date '2019-06-30', 10000, 1),
              ('03', 'apartment', date '2019-06-30', 7, 1),
              ('03', 'house', date '2018-06-30', 20000, 1),
              ('03', 'house', date '2018-07-01', 20000, 1),
              ('03', 'house', date '2024-01-01', 20000, 1)
          ) as sales (department_code, property_type, comparable_date, price_per_m2, copies)
    expect:
      format: csv
      rows: |
        subject_id,comparable_type,department_sample_size,low,mean,high
        nine,house,9,1000,2000,2000
        ten,house,10,1000,1000,1000
        other type,house,10,1000,1000,1000
        later adverts,house,2,20000,20000,20000
