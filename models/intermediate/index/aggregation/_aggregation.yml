models:
  - name: int_index__areas
    description: >
      One row per series, with its area's name, how much of it the data covers, and whether other methods are
      compared with it.
  - name: int_index__members
    description: One row per series and each commune and type with sales that it takes in.
  - name: int_index__parts
    description: One row per series, link, period, stratum and département, with its elementary index and its shares.
  - name: int_index__department_links
    description: One row per series, link, period and département, with the geometric mean of its parts.
  - name: int_index__sales_counts
    description: One row per series and period with sales in its area, with their share of the sales behind its value.
  - name: int_index__links
    description: One row per series, link and period, with its index on the link's base and its number of sales.

unit_tests:
  - name: an_area_is_partial_under_ninety_percent_or_without_a_department
    model: int_index__areas
    overrides: &defaults
      macros: {user_setting: ""}
    given:
      - {input: ref('int_index__commune_zones'), rows: []}
      - {input: ref('int_index__settled_values'), rows: []}
      - input: ref('int_index__commune_months')
        rows: [{commune_code: sold}]
      - input: ref('int_geography__communes')
        format: csv
        rows: |
          commune_code,department_code,population,is_in_dvf
          sold,01,90,true
          ten,01,10,true
          eleven,01,11,true
          elsewhere,02,10,true
          alsace,67,10,false
      - input: ref('int_geography__area_communes')
        format: sql
        rows: |
          select 'custom' as area_level, other as area_id, other as area_name, unnest(['sold', other]) as commune_code
          from unnest(['ten', 'eleven', 'elsewhere', 'alsace']) as others (other)
    expect:
      format: csv
      rows: |
        area_id,is_partial
        ten,false
        ten,false
        ten,false
        eleven,true
        eleven,true
        eleven,true
        elsewhere,true
        elsewhere,true
        elsewhere,true
        alsace,false
        alsace,false
        alsace,false

  - name: only_parts_with_news_of_prices_are_counted
    description: Stratum 3 has been carried for two quarters, stratum 4 has yet to start, and stratum 6 to qualify.
    model: int_index__parts
    given:
      - input: ref('int_index__members')
        format: sql
        rows: select 1 as series_key, true as is_local, range as stratum_key, 'a' as commune_code from range(1, 7)
      - input: ref('int_index__weights')
        format: csv
        rows: |
          stratum_key,link_year,commune_code,department_code,stock_value
          1,2020,a,19,1
          2,2020,a,19,3
          3,2020,a,19,2
          4,2020,a,19,50
          5,2020,a,23,2
          6,2020,a,23,50
      - input: ref('int_index__elementary')
        format: csv
        rows: |
          stratum_key,link_year,level_source,months_since_sale,is_backcast,period,qualifying_month,is_local
          1,2020,observed,0,false,2020-03-01,2020-03-01,true
          2,2020,carried,3,false,2020-03-01,2020-03-01,true
          3,2020,carried,6,false,2020-03-01,2020-03-01,true
          4,2020,imputed,-3,true,2020-03-01,2020-04-01,true
          5,2020,imputed,12,false,2020-03-01,2020-03-01,true
          6,2020,observed,0,true,2020-03-01,2020-04-01,true
    expect:
      format: csv
      rows: |
        stratum_key,share_in_department,department_share
        1,0.25,0.75
        2,0.75,0.75
        3,0,0.75
        4,0,0.75
        5,1,0.25
        6,0,0.25

  - name: the_mean_is_geometric_in_a_department
    description: Flats at 2 and houses at 0.5, with equal weights, give 1 and not 1.25.
    model: int_index__department_links
    given:
      - input: ref('int_index__parts')
        rows:
          - {department_code: "19", property_type: apartment, link_index: 2, share_in_department: 0.5}
          - {department_code: "19", property_type: house, link_index: 0.5, share_in_department: 0.5}
    expect:
      rows: [{department_code: "19", link_index: 1}]

  - name: the_mean_is_arithmetic_across_departments_and_a_newcomer_brings_no_jump
    description: Indices of 1 and 2, weighted 1 to 3, give 1.75. Then 87 joins at 1, and nothing moves.
    model: int_index__links
    given:
      - input: ref('int_index__areas')
        rows: [{series_key: 1, area_level: country}]
      - {input: ref('int_index__sales_counts'), rows: []}
      - input: ref('int_index__department_links')
        format: csv
        rows: |
          series_key,period,department_code,department_share,link_index,previous_link_index,stock_value,observed_value
          1,2020-03-01,19,0.25,1,1,1,0
          1,2020-03-01,23,0.75,2,1,3,3
          1,2020-06-01,19,0.125,1,1,1,1
          1,2020-06-01,23,0.375,2,2,3,3
          1,2020-06-01,87,0.5,1,1,4,4
    expect:
      rows:
        - {period: 2020-03-01, link_index: 1.75, imputed_share: 0.25, is_imputed: false}
        - {period: 2020-06-01, link_index: 1.75, imputed_share: 0, is_imputed: false}

  - name: a_stratum_is_shown_imputed_between_its_sales_or_while_its_department_has_some
    description: The stratum's sales count in March and September, and a neighbour's in December.
    model: int_index__links
    given:
      - input: ref('int_index__areas')
        rows: [{series_key: 1, area_level: stratum}, {series_key: 2, area_level: department, area_id: "19"}]
      - input: ref('int_index__sales_counts')
        format: csv
        rows: |
          series_key,period,sales_count
          1,2020-03-01,1
          1,2020-09-01,1
          2,2020-12-01,1
      - input: ref('int_index__department_links')
        format: csv
        rows: |
          series_key,period,department_code,has_imputed_part
          1,2020-03-01,19,false
          1,2020-06-01,19,true
          1,2020-09-01,19,false
          1,2020-12-01,19,true
          1,2021-03-01,19,true
    expect:
      format: csv
      rows: |
        period,sales_count,is_imputed
        2020-03-01,1,false
        2020-06-01,0,true
        2020-09-01,1,false
        2020-12-01,0,true
        2021-03-01,0,false

  - name: an_area_s_own_share_is_of_all_the_sales_of_its_strata
    description: The area is commune a, which has 10 of its stratum's 40 sales.
    model: int_index__sales_counts
    given:
      - input: ref('int_index__members')
        rows: [{series_key: 1, stratum_key: 1, commune_code: a}]
      - input: ref('int_index__vintages')
        rows: [{fit_key: 1, link_year: 2020}]
      - input: ref('int_index__parts')
        rows:
          - {series_key: 1, stratum_key: 1, period: 2020-03-01, is_opening: false, share_in_department: 1, department_share: 1}
      - input: ref('int_index__priced_months')
        format: csv
        rows: |
          fit_key,stratum_key,commune_code,month,sales_count,is_held_out
          1,1,a,2020-01-01,10,false
          1,1,b,2020-03-01,30,false
          1,1,c,2020-03-01,99,true
    expect:
      rows: [{sales_count: 10, own_share: 0.25}]
