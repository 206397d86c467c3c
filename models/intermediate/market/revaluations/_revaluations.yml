models:
  - name: int_revaluation__purchases
    description: One row per subject that states a purchase, with the reason if it cannot be revalued.
  - name: int_revaluation__places
    description: One row per place and type that has a purchase, with the area whose local prices it follows.
  - name: int_revaluation__official_values
    description: One row per row and quarter of the official index, with the reason if it is not used.
  - name: int_revaluation__official_areas
    description: One row per place that has a purchase, with INSEE's areas that hold it, the smallest first.
  - name: int_revaluation__official_series
    description: One row per such list of areas, type and quarter, chained from the closest series that has each change.
  - name: int_revaluation__series
    description: >
      One row per place, type and quarter that a revaluation may need: the local index, with INSEE's chained on at
      each end and in any hole. At a quarter of valuation, `mean_level` is its mean over the last `prudent_years`.
  - name: int_revaluation__spreads
    description: One row per département and type that has a purchase, with the parts of its range.
  - name: int_revaluation__changes
    description: One row per purchase, with its status, the change in its series, and what gave that change.

unit_tests:
  - name: a_purchase_needs_a_type_a_place_a_price_and_a_date_but_no_surface
    model: int_revaluation__purchases
    overrides: &defaults
      macros: {user_setting: ""}
    given:
      - input: ref('int_subjects__screened')
        format: csv
        rows: |
          subject_id,property_type,department_code,purchase_price,purchase_date,date,ignored_fields
          bare,house,33,1000,2020-01-01,2020-01-01,condition
          no purchase,house,33,,,,
          no type,,33,90000,2020-01-01,,
          no place,house,,90000,2020-01-01,,
          no price,house,33,,2020-01-01,,
          unreadable,house,33,,,,"purchase_price, purchase_date"
          no day,house,33,90000,,,
          bad day,house,33,90000,,,purchase_date
          bad date,house,33,90000,2020-01-01,,date
          token,house,33,999,2020-01-01,,
          dearest,house,33,50000000,2020-01-01,,
          too dear,house,33,50000001,2020-01-01,,
          backwards,house,33,90000,2020-01-02,2020-01-01,
    expect:
      format: csv
      rows: |
        subject_id,reason
        bare,
        no type,missing_property_type
        no place,unknown_place
        no price,missing_purchase_price
        unreadable,invalid_purchase_price
        no day,missing_purchase_date
        bad day,invalid_purchase_date
        bad date,invalid_date
        token,implausible_purchase_price
        dearest,
        too dear,implausible_purchase_price
        backwards,purchase_after_valuation_date

  - name: a_place_without_a_series_follows_its_department_up_to_its_last_sale
    model: int_revaluation__places
    given:
      - input: ref('int_revaluation__purchases')
        format: csv
        rows: |
          place_code,property_type,department_code
          69383,apartment,69
          69123,apartment,69
          69383,house,69
          67482,house,67
      - input: ref('int_local__prices')
        format: csv
        rows: |
          area_level,area_id,property_type,period
          commune,69383,apartment,2024-10-01
          department,69,apartment,2024-10-01
          commune,69383,house,2021-01-01
      - input: ref('int_homes__sales')
        format: csv
        rows: |
          department_code,sale_date
          69,2024-11-20
          75,2025-06-30
    expect:
      format: csv
      rows: |
        place_code,property_type,area_id,last_sale_date
        69383,apartment,69383,2024-11-20
        69123,apartment,69,2024-11-20
        69383,house,69383,2021-03-31
        67482,house,,

  - name: the_later_export_serves_and_nothing_crosses_a_hole
    model: int_revaluation__official_series
    given:
      - input: ref('int_revaluation__official_areas')
        format: sql
        rows: select ['Paris'] as geographies
      - input: ref('int_revaluation__official_values')
        format: csv
        rows: |
          file_id,row_number,geography,property_type,is_adjusted_series,period,level
          2,1,Paris,apartment,true,2019-01-01,10
          2,1,Paris,apartment,true,2019-04-01,20
          2,1,Paris,apartment,true,2020-01-01,100
          2,1,Paris,apartment,true,2020-04-01,100
          2,1,Paris,apartment,true,2020-07-01,300
          1,1,Paris,apartment,true,2020-04-01,50
          1,1,Paris,apartment,true,2020-07-01,50
          1,1,Paris,apartment,true,2020-10-01,100
    expect:
      format: csv
      rows: |
        property_type,period,level
        apartment,2020-01-01,1
        apartment,2020-04-01,1
        apartment,2020-07-01,1
        apartment,2020-10-01,2

  - name: insee_is_chained_on_at_each_end_or_stands_apart
    model: int_revaluation__series
    overrides: *defaults
    given:
      - input: ref('int_revaluation__places')
        format: csv
        rows: |
          series_key,place_code,property_type,area_level,area_id,first_period,last_period
          1,a,house,commune,a,2020-04-01,2020-07-01
          2,b,house,commune,b,2021-01-01,2021-01-01
      - {input: ref('int_revaluation__purchases'), rows: []}
      - input: ref('int_local__prices')
        format: csv
        rows: |
          area_level,area_id,property_type,period,index
          commune,a,house,2020-04-01,100
          commune,a,house,2020-07-01,120
          commune,b,house,2021-01-01,100
      - input: ref('int_revaluation__official_areas')
        format: sql
        rows: select unnest(['a', 'b']) as place_code, ['P'] as geographies
      - input: ref('int_revaluation__official_series')
        format: sql
        rows: |
          select ['P'] as geographies, 'house' as property_type, 'P' as source,
            unnest(['2020-01-01', '2020-04-01', '2020-07-01', '2020-10-01']::date[]) as period,
            unnest([1, 2, 3, 6]) as level
    expect:
      format: csv
      rows: |
        series_key,quarter,level,is_apart,anchor,mean_level,mean_quarters
        1,8080,50,false,8081,50,1
        1,8081,100,false,8081,75,2
        1,8082,120,false,8082,90,3
        1,8083,240,false,8082,127.5,4
        2,8080,1,true,,1,1
        2,8081,2,true,,1.5,2
        2,8082,3,true,,2,3
        2,8083,6,true,,3,4
        2,8084,100,false,8084,100,1

  - name: a_year_with_no_sale_is_a_hole
    model: int_revaluation__places
    given:
      - input: ref('int_revaluation__purchases')
        rows: [{place_code: "01", department_code: "01"}, {place_code: "02", department_code: "02"}]
      - {input: ref('int_homes__sales'), rows: []}
      - input: ref('int_local__prices')
        format: csv
        rows: |
          area_level,area_id,property_type,period,sales_count
          department,01,house,2020-01-01,0
          department,01,house,2020-04-01,0
          department,01,house,2020-07-01,0
          department,01,house,2020-10-01,0
          department,02,house,2020-01-01,0
          department,02,house,2020-04-01,0
          department,02,house,2020-07-01,0
          department,02,house,2020-10-01,0
          department,02,apartment,2020-10-01,1
    expect:
      rows:
        - {place_code: "01", missing_periods: "[2020-01-01, 2020-04-01, 2020-07-01, 2020-10-01]"}
        - {place_code: "02", missing_periods: null}

  - name: insee_fills_a_hole_and_nothing_else_does
    model: int_revaluation__series
    overrides: *defaults
    given:
      - input: ref('int_revaluation__places')
        format: sql
        rows: |
          select unnest([1, 2]) as series_key, unnest(['a', 'b']) as place_code, 'house' as property_type,
            'department' as area_level, '01' as area_id, [date '2020-07-01'] as missing_periods,
            date '2020-01-01' as first_period, date '2020-10-01' as last_period,
            null::date as first_date, date '2020-12-01' as last_sale_date
      - {input: ref('int_revaluation__purchases'), rows: []}
      - input: ref('int_local__prices')
        format: csv
        rows: |
          area_level,area_id,property_type,period,index
          department,01,house,2020-01-01,100
          department,01,house,2020-04-01,110
          department,01,house,2020-07-01,120
          department,01,house,2020-10-01,130
      - input: ref('int_revaluation__official_areas')
        format: sql
        rows: select 'a' as place_code, ['P'] as geographies
      - input: ref('int_revaluation__official_series')
        format: sql
        rows: |
          select ['P'] as geographies, 'house' as property_type,
            unnest(['2020-01-01', '2020-04-01', '2020-07-01', '2020-10-01']::date[]) as period,
            unnest([1, 2, 3, 6]) as level
    expect:
      format: csv
      rows: |
        series_key,quarter,level,anchor,mean_level,mean_quarters
        1,8080,100,8080,100,1
        1,8081,110,8081,105,2
        1,8082,165,8081,125,3
        1,8083,130,8083,126.25,4
        2,8080,100,8080,100,1
        2,8081,110,8081,105,2
        2,8083,130,8083,130,1

  - name: the_source_is_what_moved_the_price
    model: int_revaluation__changes
    given:
      - input: ref('int_revaluation__places')
        format: csv
        rows: |
          series_key,place_code,property_type,area_level,first_period,last_period,last_sale_date
          1,a,house,commune,2020-04-01,2020-07-01,2020-09-10
          2,b,house,commune,2021-01-01,2021-01-01,2021-03-10
      - input: ref('int_revaluation__official_areas')
        format: sql
        rows: select unnest(['a', 'b']) as place_code, ['P', 'Q'] as geographies
      - input: ref('int_revaluation__official_series')
        format: sql
        rows: |
          select ['P', 'Q'] as geographies, 'house' as property_type, unnest(['Q', 'Q', 'Q', 'P']) as source,
            unnest(['2020-01-01', '2020-04-01', '2020-07-01', '2020-10-01']::date[]) as period
      - input: ref('int_revaluation__series')
        format: csv
        rows: |
          series_key,quarter,level,anchor,is_apart
          1,8080,50,8081,false
          1,8081,100,8081,false
          1,8082,120,8082,false
          1,8083,240,8082,false
          2,8080,1,,true
          2,8083,6,,true
          2,8084,100,8084,false
      - input: ref('int_revaluation__purchases')
        format: csv
        rows: |
          subject_id,place_code,property_type,purchase_date,date
          within,a,house,2020-04-01,
          one quarter,a,house,2020-04-01,2020-06-30
          across,a,house,2020-03-31,2020-10-01
          since,a,house,2020-09-11,
          apart,b,house,2020-12-31,
          official alone,b,house,2020-01-01,2020-12-31
          one official quarter,a,house,2020-01-01,2020-02-01
    expect:
      format: csv
      rows: |
        subject_id,status,valuation_date,ratio,index_source,official_years
        within,ok,2020-09-10,1.2,commune,0
        one quarter,ok,2020-06-30,1,commune,0
        across,ok,2020-10-01,4.8,Q + commune + P,0.5
        since,ok,2020-12-31,2,P,0.25
        apart,indices_do_not_overlap,2021-03-10,,,
        official alone,ok,2020-12-31,6,Q + P,0.75
        one official quarter,ok,2020-02-01,1,Q,0
