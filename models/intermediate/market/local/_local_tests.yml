unit_tests:
  - name: a_market_spans_the_spells_that_have_enough_sales
    description: Quarter 8080 is the first of 2020. A market needs 20 sales.
    model: int_local__markets
    overrides:
      macros: {user_setting: ""}
    given:
      - input: ref('int_local__counts')
        format: csv
        rows: |
          department_code,property_type,quarter,sales_count
          few,house,8080,19
          stray,house,8075,2
          stray,house,8080,20
          near,house,8076,2
          near,house,8080,30
          thin,house,8060,4
          thin,house,8070,10
          thin,house,8080,10
          gap,house,8056,30
          gap,house,8080,30
          both,house,8079,10
          both,house,8080,10
          both,house,8081,10
          both,house,8082,10
          both,house,8083,10
          both,house,8087,10
          both,apartment,8082,30
    expect:
      format: csv
      rows: |
        department_code,property_type,first_quarter,last_quarter,stray_sales,base_period,reason
        few,house,,,0,,too_few_sales
        stray,house,8080,8080,2,2020-Q1,
        near,house,8076,8080,0,2019-Q1,
        thin,house,8060,8080,0,2015-Q1,
        gap,house,8056,8080,0,2014-Q1,
        both,house,8079,8087,0,2020,
        both,apartment,8079,8082,0,2019-Q4,

  - name: an_intercommunality_across_a_border_keeps_the_parts_that_cover_its_quarters
    model: int_local__parts
    given:
      - input: ref('int_local__communes')
        format: csv
        rows: |
          department_code,property_type,commune_code,epci_code,weight,is_published
          01,house,01001,E,30,true
          38,house,38001,E,10,true
          69,house,69123,E,20,false
      - input: ref('int_local__markets')
        format: csv
        rows: |
          department_code,property_type,first_quarter,last_quarter,base_period
          01,house,8080,8087,2020
          38,house,8080,8091,2020
          69,house,8080,8083,2020
    expect:
      format: csv
      rows: |
        area_level,area_id,department_code,main_department_code,share,area_last_quarter
        commune,01001,01,01,1,8087
        commune,38001,38,38,1,8091
        epci,E,01,01,0.75,8087
        epci,E,38,01,0.25,8087
        department,01,01,01,1,8087
        department,38,38,38,1,8091
        department,69,69,69,1,8083
