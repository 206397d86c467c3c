models:
  - name: int_index__vintages
    description: One row per stratum and two-year link of the chain, with the fit that serves it.
  - name: int_index__fit_periods
    description: One row per fit, with its reference period, the periods that it must price, and its kind of model.
  - name: int_index__given_centres
    description: One row per row of the user's commune centres, with the reason if it is left out.
  - name: int_index__distances
    description: >
      One row per commune whose centre is given, seeded or known from its sales, with its distance to Paris in
      Île-de-France, else to the nearest large commune.
  - name: int_index__outlying_communes
    description: One row per type and commune that is far dearer or cheaper than its zone, in the first reference period.
  - name: int_index__characteristics
    description: One row per sale, with the variables of figures 4-1 and 4-2. Null means that one does not apply.
  - name: int_index__reference_sales
    description: One row per fit and sale of its reference period, with the time indicators.
  - name: int_index__fits
    description: >
      One row per fit, after forward selection, the exclusion of outliers and the refit. It lists its
      coefficients and the sales that it dropped.

unit_tests:
  - name: a_vintage_needs_18_months_of_years_n_minus_3_and_2
    description: >
      Stratum 1 has 18 months of 2021-2022, and stratum 2 has 17. Stratum 3 has a gap, stratum 4 no
      such pair, and stratum 5 one sale too few.
    model: int_index__vintages
    overrides: &defaults
      macros: {user_setting: ""}
    given:
      - input: ref('int_index__stratum_months')
        format: sql
        rows: |
          select
              stratum_key, 's' as stratum_id, 'house' as property_type, sales_count,
              unnest(generate_series(first_month::date, last_month::date, interval 1 month))::date as month
          from (values
              (1, '2021-07-01', '2026-06-01', 10),
              (2, '2021-08-01', '2026-06-01', 10),
              (3, '2021-01-01', '2022-12-01', 10),
              (4, '2025-03-01', '2026-06-01', 10),
              (5, '2024-12-01', '2026-06-01', 1)
          ) as spans (stratum_key, first_month, last_month, sales_count)
    expect:
      format: csv
      rows: |
        stratum_key,link_year,reference_start,is_backcast
        1,2020,2021-01-01,true
        1,2022,2021-01-01,true
        1,2024,2021-01-01,false
        1,2026,2023-01-01,false
        2,2020,2023-01-01,true
        2,2022,2023-01-01,true
        2,2024,2023-01-01,true
        2,2026,2023-01-01,false
        3,2020,2021-01-01,true
        3,2022,2021-01-01,true
        3,2024,2021-01-01,false
        3,2026,2021-01-01,false
        4,2024,2025-03-01,true
        4,2026,2025-03-01,true

  - name: outbuildings_need_a_stable_recording_and_a_selection_100_sales
    model: int_index__fit_periods
    overrides: *defaults
    given:
      - input: ref('int_index__vintages')
        format: csv
        rows: |
          fit_key,stratum_key,first_month,reference_start,reference_end,link_year
          1,1,2021-06-01,2021-01-01,2022-12-01,2020
          2,2,2021-07-01,2021-01-01,2022-12-01,2020
          3,1,2021-06-01,2023-01-01,2024-12-01,2026
      - input: ref('int_index__stratum_months')
        format: csv
        rows: |
          stratum_key,month,sales_count
          1,2021-06-01,99
          1,2023-01-01,100
          2,2021-07-01,100
    expect:
      format: csv
      rows: |
        fit_key,first_period,last_period,can_use_outbuildings,is_fixed_model
        1,2020-01-01,2021-12-01,false,true
        2,2020-01-01,2021-12-01,true,false
        3,2023-01-01,2027-12-01,true,false

  - name: a_centre_is_given_or_seeded_or_the_median_of_the_first_sales
    description: >
      A large commune marks the spot where each centre should be, so that every distance is 0: the median of
      two sales for 69381, the given point for 69382, and the median of three for their city. The sale of 2023
      comes too late. Paris is where the seed has it, and not where its sale is.
    model: int_index__distances
    overrides: *defaults
    given:
      - input: ref('int_index__first_periods')
        rows: [{department_code: "69", reference_end: 2022-12-01}]
      - input: ref('large_cities')
        rows: [{commune_code: "75056", latitude: 47, longitude: 1}, {commune_code: "69382", latitude: 0, longitude: 0}]
      - input: ref('communes')
        rows:
          - {commune_code: "69381", city_code: "69123"}
          - {commune_code: "69382", city_code: "69123"}
          - {commune_code: "75111", city_code: "75056"}
      - input: ref('int_geography__communes')
        format: csv
        rows: |
          commune_code,region_code,population
          69381,84,1
          69382,84,1
          69123,84,2
          75056,11,1
          on 69381,84,50000
          on 69382,84,50000
          on 69123,84,50000
          on 75056,11,1
      - input: ref('int_index__given_centres')
        format: csv
        rows: |
          commune_code,latitude,longitude
          69382,45,5
          on 69381,48.5,2.5
          on 69382,45,5
          on 69123,49,3
          on 75056,47,1
      - input: ref('int_index__sales')
        format: csv
        rows: |
          department_code,commune_code,month,latitude,longitude
          69,69381,2021-01-01,48,2
          69,69381,2022-12-01,49,3
          69,69381,2023-01-01,48.25,2.25
          69,69382,2021-01-01,51,9
          75,75111,2021-01-01,46,2
    expect:
      format: csv
      rows: |
        commune_code,distance_km
        69381,0
        69382,0
        69123,0
        75056,0
        on 69381,0
        on 69382,0
        on 69123,0
        on 75056,0

  - name: a_commune_is_outlying_by_a_gap_that_its_sales_bear_out
    description: >
      The zone's median is 1,000. Twice that is enough on 3 sales (2 ^ 0.6 > 1.5), and 1.9 times is not. Two sales
      never are, and a commune that is alone in its zone is its level.
    model: int_index__outlying_communes
    overrides: *defaults
    given:
      - input: ref('int_index__places')
        format: csv
        rows: |
          property_type,commune_code,sales_count,median_price
          house,town,60,1000
          house,resort,3,2000
          house,dear,3,1900
          house,cheap,30,600
          house,hamlet,2,9000
          house,alone,50,9000
      - input: ref('int_index__commune_zones')
        format: csv
        rows: |
          property_type,commune_code,stratum_key,zone_id
          house,town,1,a
          house,resort,1,a
          house,dear,1,a
          house,cheap,1,a
          house,hamlet,1,a
          house,alone,1,b
    expect:
      rows: [{commune_code: resort}, {commune_code: cheap}]

  - name: flats_fall_in_the_size_classes_of_figure_4_1
    model: int_index__characteristics
    given:
      - &one_zone
        input: ref('int_index__zones')
        rows:
          - {property_type: apartment, commune_code: a, neighbourhood: x, zone_number: 2}
          - {property_type: house, commune_code: a, neighbourhood: x, zone_number: 1}
      - &one_distance
        input: ref('int_index__distances')
        rows: [{commune_code: a, distance_km: 20, is_in_ile_de_france: true}]
      - &no_resort {input: ref('int_index__outlying_communes'), rows: []}
      - input: ref('int_index__sales')
        format: csv
        rows: |
          property_type,commune_code,neighbourhood,rooms,surface_m2
          apartment,a,x,1,19
          apartment,a,x,1,20
          apartment,a,x,1,30
          apartment,a,x,1,31
          apartment,a,x,2,33
          apartment,a,x,2,34
          apartment,a,x,2,48
          apartment,a,x,2,49
          apartment,a,x,3,53
          apartment,a,x,3,54
          apartment,a,x,3,69
          apartment,a,x,3,70
          apartment,a,x,4,67
          apartment,a,x,4,68
          apartment,a,x,4,84
          apartment,a,x,4,85
          apartment,a,x,6,95
          apartment,a,x,6,96
          apartment,a,x,6,132
          apartment,a,x,6,133
          apartment,a,x,,60
    expect:
      format: csv
      rows: |
        priced_units,rooms_size,zone_rooms
        19,1_small,zone_2_rooms_1
        20,1_medium,zone_2_rooms_1
        30,1_medium,zone_2_rooms_1
        31,1_large,zone_2_rooms_1
        33,2_small,zone_2_rooms_2
        34,2_medium,zone_2_rooms_2
        48,2_medium,zone_2_rooms_2
        49,2_large,zone_2_rooms_2
        53,3_small,zone_2_rooms_3
        54,3_medium,zone_2_rooms_3
        69,3_medium,zone_2_rooms_3
        70,3_large,zone_2_rooms_3
        67,4_small,zone_2_rooms_4
        68,4_medium,zone_2_rooms_4
        84,4_medium,zone_2_rooms_4
        85,4_large,zone_2_rooms_4
        95,5_plus_small,zone_2_rooms_5_plus
        96,5_plus_medium,zone_2_rooms_5_plus
        132,5_plus_medium,zone_2_rooms_5_plus
        133,5_plus_large,zone_2_rooms_5_plus
        60,not_stated,zone_2_rooms_not_stated

  - name: flats_fall_in_the_other_classes_of_figure_4_1
    model: int_index__characteristics
    given:
      - *one_zone
      - *one_distance
      - *no_resort
      - input: ref('int_index__sales')
        format: csv
        rows: |
          property_type,commune_code,neighbourhood,construction_year,floor,has_elevator,bathrooms,condition,energy_label,has_terrace,has_balcony
          apartment,a,x,1913,-1,,0,new,A,true,false
          apartment,a,x,1914,0,,1,renovated,B,,true
          apartment,a,x,1947,1,,2,good,C,false,false
          apartment,a,x,1948,2,,3,to_refresh,D,,false
          apartment,a,x,1969,3,true,,to_renovate,E,,
          apartment,a,x,1970,4,true,,,F,,
          apartment,a,x,1980,4,false,,,G,,
          apartment,a,x,1981,9,,,,,,
          apartment,a,x,2000,,,,,,,
          apartment,a,x,2001,,,,,,,
    expect:
      format: csv
      rows: |
        construction_period,floor,bathrooms,condition,energy_label,terrace_or_balcony,distance_km
        to_1913,0,0,good,A_B,yes,5
        1914_1947,0,1,good,A_B,yes,5
        1914_1947,1,2_plus,good,C,no,5
        1948_1969,2,2_plus,to_refresh,D,no,5
        1948_1969,3,not_stated,to_renovate,E,not_stated,5
        1970_1980,4_plus_elevator_yes,not_stated,not_stated,F_G,not_stated,5
        1970_1980,4_plus_elevator_no,not_stated,not_stated,F_G,not_stated,5
        1981_1991,4_plus_elevator_not_stated,not_stated,not_stated,not_stated,not_stated,5
        1992_2000,not_stated,not_stated,not_stated,not_stated,not_stated,5
        from_2001,not_stated,not_stated,not_stated,not_stated,not_stated,5

  - name: houses_fall_in_the_classes_of_figure_4_2
    model: int_index__characteristics
    given:
      - *one_zone
      - *one_distance
      - *no_resort
      - input: ref('int_index__sales')
        format: csv
        rows: |
          property_type,commune_code,neighbourhood,surface_m2,land_m2,rooms,levels,construction_year,parking_spaces,has_parking,has_cellar,floor
          house,a,x,100,610,3,1,1991,0,,true,1
          house,a,x,100,0,4,2,1992,2,,false,
          house,a,x,100,,6,3,2001,,true,,
          house,a,x,100,610,7,,,,,,
    expect:
      format: csv
      rows: |
        priced_units,log_surface,log_land,land,zone_rooms,levels,construction_period,parking_spaces,cellar,floor,distance_km
        1,0,0,,zone_1_rooms_to_3,1,1981_1991,0,yes,,-7
        1,0,,none,zone_1_rooms_4,2_plus,from_1992,2_plus,no,,-7
        1,0,,none,zone_1_rooms_6,2_plus,from_1992,1,not_stated,,-7
        1,0,0,,zone_1_rooms_7_plus,not_stated,not_stated,not_stated,not_stated,,-7

  - name: a_fixed_model_has_quarters_and_few_variables
    description: The last year, December and the fourth quarter have no indicator.
    model: int_index__reference_sales
    given:
      - input: ref('int_index__fit_periods')
        format: csv
        rows: |
          fit_key,stratum_key,reference_start,reference_end,can_use_outbuildings,is_fixed_model
          1,1,2021-01-01,2022-12-01,false,false
          2,1,2021-01-01,2022-12-01,true,true
      - input: ref('int_index__characteristics')
        format: csv
        rows: |
          stratum_key,month,outbuildings,rooms_size,log_surface,zone
          1,2020-12-01,1,2_small,1,z
          1,2021-01-01,1,2_small,1,z
          1,2022-12-01,1,not_stated,1,z
          1,2023-01-01,1,2_small,1,z
    expect:
      format: csv
      rows: |
        fit_key,sale_year,sale_month,sale_quarter,outbuildings,rooms_size,log_surface,zone
        1,2021,01,,,2_small,,
        1,,,,,not_stated,1,
        2,2021,,1,,,1,z
        2,,,,,,1,z

  - name: distance_is_to_paris_in_its_region_and_else_to_a_commune_of_50000
    description: Each commune sits on its target, and away from the other candidates.
    model: int_index__distances
    overrides: *defaults
    given:
      - input: ref('int_geography__communes')
        format: csv
        rows: |
          commune_code,region_code,population
          75056,11,2000000
          suburb,11,1
          large,75,50000
          village,75,49999
      - &no_periods {input: ref('int_index__first_periods'), rows: []}
      - &no_seed {input: ref('large_cities'), rows: []}
      - &no_communes {input: ref('communes'), rows: []}
      - &no_sales {input: ref('int_index__sales'), rows: []}
      - input: ref('int_index__given_centres')
        format: csv
        rows: |
          commune_code,latitude,longitude
          75056,0,0
          suburb,0,180
          large,0,180
          village,0,0
    expect:
      format: sql
      rows: |
        from (values
            ('75056', true, 0), ('suburb', true, 2 * 6371.0088 * asin(1)), ('large', false, 0), ('village', false, 0)
        ) as expected (commune_code, is_in_ile_de_france, distance_km)

  - name: a_commune_of_49999_is_not_large
    model: int_index__distances
    overrides: *defaults
    given:
      - input: ref('int_geography__communes')
        rows: [{commune_code: village, region_code: "75", population: 49999}]
      - *no_periods
      - *no_seed
      - *no_communes
      - *no_sales
      - input: ref('int_index__given_centres')
        rows: [{commune_code: village, latitude: 45, longitude: 0}]
    expect:
      rows: []

  - name: a_given_centre_must_be_in_france
    model: int_index__given_centres
    given:
      - input: ref('int_geography__places')
        rows: [{code_kind: commune, code: "33063", commune_code: "33063", department_code: "33"}]
      - input: ref('stg_commune_centres')
        format: csv
        rows: |
          row_number,commune_code,latitude,longitude
          1,33063,-0.58,44.8
          2,33063,44.8,-0.58
          3,33063,44.9,-0.58
    expect:
      rows: [{reason: invalid_coordinates}, {reason: null}, {reason: duplicate}]
