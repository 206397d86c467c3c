models:
  - name: int_warnings__communes
    description: >
      One row per commune, with its centre, how far off that may be (`doubt_km`), and how far its homes lie
      from it (`reach_km`). It is tagged, so that the `subjects` selector runs on a warehouse that lacks it.
  - name: int_warnings__markets
    description: One row per market, with the areas that one sale in 500 goes beyond. It is tagged likewise.
  - name: int_warnings__evidence
    description: One row per valued subject, with the distance and the age of the sales behind its two prices.
  - name: int_warnings__inputs
    description: One row per subject and cause of doubt in its size, the terms of its sale, its address or a value that was ignored.
  - name: int_warnings__places
    description: One row per subject and disagreement between its coordinates, its postcode and its commune.
  - name: int_warnings__prices
    description: One row per subject and cause of doubt in the evidence of its prices.

unit_tests:
  - name: a_city_has_the_sales_of_its_arrondissements
    model: int_warnings__communes
    given:
      - {input: ref('int_valuation__pool'), rows: [{source: sale, commune_code: "75111"}]}
      - input: ref('communes')
        format: csv
        rows: |
          commune_code,city_code
          75056,
          75111,75056
          75112,75056
          69123,
          69381,69123
      - {input: ref('town_centres'), rows: []}
      - {input: ref('postal_codes'), rows: []}
      - {input: ref('epci_communes'), rows: []}
      - {input: ref('warning_limits'), rows: []}
    expect:
      format: csv
      rows: |
        commune_code,has_sales
        75056,true
        75111,true
        75112,false
        69123,false
        69381,false

  - name: sizes_are_unusual_just_past_their_limits
    description: The market's sales run from 20 to 200 m², with up to 8,000 m² of land.
    model: int_warnings__inputs
    given:
      - input: ref('warning_limits')
        format: csv
        rows: |
          name,value
          unusual_size_ratio,1.25
          most_m2_per_room,70
          least_m2_per_room,8
          usual_land_m2,5000
          most_land_m2,30000
      - input: ref('int_warnings__markets')
        format: csv
        rows: |
          department_code,property_type,small_surface_m2,large_surface_m2,large_land_m2
          01,house,20,200,8000
          02,house,20,200,
      - input: ref('int_subjects__screened')
        format: csv
        rows: |
          subject_id,department_code,property_type,surface_m2,rooms,land_m2,address_problem,reason
          250,01,house,250,,,,
          251,01,house,251,,,,
          16,01,house,16,2,,,
          15,01,house,15,,,,
          loft,01,house,140,1,,,
          two rooms,01,house,141,2,,,
          cramped,01,house,31,4,,,
          1 ha,01,house,90,4,10000,,
          more,01,house,90,4,10001,,
          no land known,02,house,90,4,6000,,
          street,01,house,90,4,,street_not_found,
          town,,house,650,1,,town_ambiguous,town_ambiguous
    expect:
      format: csv
      rows: |
        subject_id,cause
        251,large_surface
        15,small_surface
        two rooms,few_rooms
        cramped,many_rooms
        more,large_land
        no land known,large_land
        street,street_not_found
        town,town_ambiguous

  - name: evidence_is_doubted_just_past_its_limits
    description: The market's last sale is of 31 December 2021.
    model: int_warnings__prices
    overrides:
      macros: {user_setting: ""}
    given:
      - input: ref('warning_limits')
        format: csv
        rows: |
          name,value
          days_since_last_sale,365
          least_market_sales,20
          least_comparables,5
          fixed_rate_distance_km,25
      - {input: ref('int_warnings__communes'), rows: []}
      - {input: ref('int_market__markets'), rows: [{market: 01/house, latest_cutoff: 2022-01-01}]}
      - input: ref('int_warnings__evidence')
        format: csv
        rows: |
          subject_id,least_fixed_rate_km,market_sample_size
          at the limits,25,20
          past them,25.1,20
          later advert,,20
          thin,,19
      - input: ref('int_valuation__base_prices')
        format: csv
        rows: |
          subject_id,department_code,property_type,is_dated,valuation_date,search_until,sample_size
          at the limits,01,house,true,2022-12-31,2022-12-31,5
          past them,01,house,true,2023-01-01,2023-01-01,4
          later advert,01,house,false,2021-12-31,2023-01-01,4
          thin,01,house,false,2021-12-31,2022-12-31,5
    expect:
      format: csv
      rows: |
        subject_id,cause
        past them,no_recent_sale
        past them,far_comparables
        later advert,old_valuation_date
        later advert,few_comparables
        thin,thin_market

  - name: only_an_undated_home_is_judged_against_the_user_s_date
    model: int_warnings__prices
    overrides:
      vars: {warnings_as_of: "2023-01-01"}
    given:
      - {input: ref('warning_limits'), rows: [{name: days_since_last_sale, value: 365}]}
      - {input: ref('int_warnings__communes'), rows: []}
      - {input: ref('int_market__markets'), rows: []}
      - {input: ref('int_warnings__evidence'), rows: [{subject_id: dated}, {subject_id: undated}]}
      - input: ref('int_valuation__base_prices')
        format: csv
        rows: |
          subject_id,is_dated,valuation_date,search_until
          dated,true,2021-12-31,2021-12-31
          undated,false,2021-12-31,2021-12-31
    expect:
      rows: [{subject_id: undated, cause: old_valuation_date}]
