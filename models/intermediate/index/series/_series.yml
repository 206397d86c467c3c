models:
  - name: int_index__adjusted_sales
    description: One row per fit and sale that it prices, with the sale's price as a reference dwelling.
  - name: int_index__reference_prices
    description: One row per fit and rolling quarter, with the mean of those log prices after the trim in each zone.
  - name: int_index__weights
    description: One row per stratum, link and département, with the value of its reference stock.
  - name: int_index__observed_levels
    description: One row per stratum and rolling quarter with sales, with a log level that runs across vintages.
  - name: int_index__levels
    description: One row per stratum and rolling quarter, with the empty ones imputed from the parent area or carried.
  - name: int_index__elementary
    description: One row per stratum, link and period, with its index on the link's base.
  - name: int_index__parts
    description: The same for each département of the stratum, with its weight and sales.
  - name: int_index__area_links
    description: One row per département or wider area, type, link and period, with its index on the link's base.
  - name: int_index__links
    description: The same for every series, strata included.
  - name: int_index__chained
    description: One row per series and published period, with its links multiplied together.
  - name: int_index__rebased
    description: The same rows, on base 100.
  - name: int_index__periods
    description: One row per rolling quarter that has a sale, with its place in the data.
  - name: int_index__areas
    description: One row per series, with its area's name and how much of it the data covers.
  - name: int_index__series
    description: One row per series and rolling quarter, with all that the two index marts show.
  - name: int_index__notes
    description: One row per thing that the index left out or could not compute.

unit_tests:
  - name: a_sale_is_brought_back_to_the_reference_dwelling
    model: int_index__adjusted_sales
    given:
      - input: ref('int_index__fit_periods')
        rows: [{fit_key: 1, stratum_key: 1, first_period: 2020-01-01, last_period: 2021-12-01}]
      - input: ref('int_index__coefficients')
        format: csv
        rows: |
          fit_key,characteristic,class_name,estimate
          1,constant,,8
          1,sale_month,01,4
          1,floor,1,0.25
          1,bathrooms,0,-0.5
          1,log_surface,,0.5
      - input: ref('int_index__characteristics')
        format: csv
        rows: |
          sale_id,stratum_key,month,log_price,floor,bathrooms,log_surface
          reference,1,2020-01-01,9,0,1,
          other,1,2020-01-01,9,1,0,2
    expect:
      rows:
        - {sale_id: reference, log_quality: 0, log_equivalent_price: 9}
        - {sale_id: other, log_quality: 0.75, log_equivalent_price: 8.25}

  - name: two_percent_are_trimmed_in_each_zone_from_fifty_sales
    description: Fit 1 has two zones of 49, and keeps its outliers. Fit 2 has one of 50, and loses both ends.
    model: int_index__reference_prices
    overrides: &defaults
      macros: {user_setting: ""}
    given:
      - input: ref('int_index__adjusted_sales')
        format: sql
        rows: |
          select *, date '2020-12-01' as month, unnest(range(copies))
          from (values (1, 1, 1.0, 48), (1, 1, 50, 1), (1, 2, 2, 49), (2, 1, 0, 1), (2, 1, 1, 48), (2, 1, 50, 1))
              as sales (fit_key, zone_number, log_equivalent_price, copies)
    expect:
      format: csv
      rows: |
        fit_key,period,sales_kept,log_reference_price
        1,2020-12-01,98,2
        1,2021-01-01,98,2
        1,2021-02-01,98,2
        2,2020-12-01,48,1
        2,2021-01-01,48,1
        2,2021-02-01,48,1

  - name: weights_value_the_reference_stock_by_department_in_its_last_quarter
    model: int_index__weights
    given:
      - input: ref('int_index__fit_periods')
        rows: [{fit_key: 1, reference_start: 2015-01-01, reference_end: 2016-12-01}]
      - input: ref('int_index__vintages')
        rows: [{fit_key: 1, stratum_key: 1, link_year: 2018}]
      - input: ref('int_index__stratum_months')
        rows:
          - {stratum_key: 1, department_code: "19"}
          - {stratum_key: 1, department_code: "23"}
          - {stratum_key: 1, department_code: "87"}
      - input: ref('int_index__outliers')
        rows: [{fit_key: 1, sale_id: outlier}]
      - input: ref('int_index__reference_prices')
        format: csv
        rows: |
          fit_key,period,log_reference_price
          1,2016-09-01,1
          1,2016-12-01,2
          1,2017-03-01,3
      - input: ref('int_index__adjusted_sales')
        format: csv
        rows: |
          fit_key,sale_id,department_code,month,priced_units,log_quality
          1,a,19,2015-01-01,30,-2
          1,b,19,2016-12-01,40,-2
          1,outlier,19,2016-12-01,99,-2
          1,c,23,2016-12-01,50,-2
          1,later,87,2017-01-01,99,-2
    expect:
      rows:
        - {department_code: "19", stock_value: 70}
        - {department_code: "23", stock_value: 50}
        - {department_code: "87", stock_value: 0}

  - name: levels_cross_a_change_of_vintage_on_the_last_period_with_sales
    description: The new vintage's reference dwelling is dearer by 10, and December 2019 has no sale.
    model: int_index__observed_levels
    given:
      - input: ref('int_index__vintages')
        rows: [{stratum_key: 1, fit_key: 1, link_year: 2018}, {stratum_key: 1, fit_key: 2, link_year: 2020}]
      - input: ref('int_index__reference_prices')
        format: csv
        rows: |
          fit_key,period,log_reference_price
          1,2019-06-01,1
          1,2019-09-01,2
          2,2019-06-01,11.5
          2,2019-09-01,12
          2,2020-03-01,15
    expect:
      rows:
        - {period: 2019-06-01, log_level: 1}
        - {period: 2019-09-01, log_level: 2}
        - {period: 2020-03-01, log_level: 5}

  - name: an_empty_stratum_follows_its_nearest_parent
    description: >
      In June, stratum 1 follows its département (+2 and +6, weighted 3 to 1). In September only the
      region has sales, and in December nothing has.
    model: int_index__levels
    given:
      - input: ref('departments')
        rows: [{department_code: "19", region_code: "75"}, {department_code: "23", region_code: "75"}]
      - input: ref('int_index__weights')
        format: csv
        rows: |
          stratum_key,link_year,department_code,property_type,stock_value
          1,2020,19,house,1
          2,2020,19,house,3
          3,2020,19,house,1
          4,2020,23,house,1
      - input: ref('int_index__observed_levels')
        format: csv
        rows: |
          stratum_key,period,log_level
          1,2021-03-01,10
          2,2021-03-01,0
          2,2021-06-01,2
          3,2021-03-01,0
          3,2021-06-01,6
          4,2021-03-01,0
          4,2021-06-01,20
          4,2021-09-01,30
    expect:
      format: sql
      rows: |
        select stratum_key, period::date as period, log_level, level_source
        from (values
            (1, '2021-03-01', 10, 'observed'), (1, '2021-06-01', 13, 'imputed'),
            (1, '2021-09-01', 40, 'imputed'), (1, '2021-12-01', 10, 'carried'),
            (2, '2021-03-01', 0, 'observed'), (2, '2021-06-01', 2, 'observed'),
            (2, '2021-09-01', 12, 'imputed'), (2, '2021-12-01', 2, 'carried'),
            (3, '2021-03-01', 0, 'observed'), (3, '2021-06-01', 6, 'observed'),
            (3, '2021-09-01', 16, 'imputed'), (3, '2021-12-01', 6, 'carried'),
            (4, '2021-03-01', 0, 'observed'), (4, '2021-06-01', 20, 'observed'),
            (4, '2021-09-01', 30, 'observed'), (4, '2021-12-01', 30, 'carried')
        ) as expected (stratum_key, period, log_level, level_source)
        union all
        -- Before its first sale, a stratum is carried back from it.
        select stratum_key, period::date, case when stratum_key = 1 then 10 else 0 end, 'carried'
        from range(1, 5) as strata (stratum_key)
        cross join generate_series(date '2019-12-01', date '2020-12-01', interval 3 months) as periods (period)

  - name: each_track_has_its_own_base
    description: A period's index is exactly 1 only on the base that has its level.
    model: int_index__elementary
    given:
      - input: ref('int_index__vintages')
        rows: [{stratum_key: 1, link_year: 2020}, {stratum_key: 2, link_year: 2020}, {stratum_key: 3, link_year: 2020}]
      - input: ref('int_index__levels')
        format: csv
        rows: |
          stratum_key,period,log_level
          1,2019-10-01,1
          1,2020-01-01,1
          1,2020-02-01,9
          2,2019-11-01,2
          2,2021-11-01,2
          2,2021-12-01,9
          3,2019-12-01,3
          3,2020-03-01,3
          3,2020-04-01,9
    expect:
      format: csv
      rows: |
        stratum_key,period,is_opening,link_index
        1,2020-01-01,false,1
        2,2021-11-01,false,1
        3,2019-12-01,true,1
        3,2020-03-01,false,1

  - name: means_are_geometric_in_a_department_and_arithmetic_above
    description: >
      In 19, flats at 2 and houses at 0.5 with equal weights give 1, not 1.25. The country then gives
      (2 × 1 + 6 × 2) / 8, not a geometric 1.68. Strata that are carried or yet to start do not count.
    model: int_index__area_links
    given:
      - input: ref('int_geography__areas')
        rows:
          - {area_level: country, area_id: FR, department_code: "19"}
          - {area_level: country, area_id: FR, department_code: "23"}
          - {area_level: country, area_id: FR, department_code: "87"}
      - input: ref('int_index__parts')
        format: csv
        rows: |
          department_code,property_type,link_index,stock_value,level_source,has_started,sales_count
          19,apartment,2,1,observed,true,5
          19,house,0.5,1,imputed,true,0
          23,apartment,2,6,observed,true,7
          23,apartment,9,100,imputed,false,0
          87,apartment,1,100,carried,true,0
    expect:
      format: csv
      rows: |
        area_id,property_type,link_index,sales_count,imputed_share
        19,apartment,2,5,0
        19,house,0.5,0,1
        19,all,1,5,0.5
        23,apartment,2,7,0
        23,all,2,7,0
        87,apartment,1,0,1
        87,all,1,0,1
        FR,apartment,2,12,0
        FR,house,0.5,0,1
        FR,all,1.75,12,0.125

  - name: links_are_chained_as_in_the_method_s_example
    description: From 101 in 2017-Q4, links of 1.03, 1.1 and 0.95 give 104.03, 111.1 and 105.545.
    model: int_index__chained
    given:
      - input: ref('int_index__links')
        format: sql
        rows: |
          select 'region' as area_level, 'z' as area_id, 'all' as property_type, false as is_imputed, *
          from (values
              (2018, date '2017-12-01', true, 101.000, 1),
              (2018, date '2018-03-01', false, 1.03, 1),
              (2018, date '2019-12-01', false, 1.1, 1),
              (2020, date '2019-12-01', true, 1, 1),
              (2020, date '2020-03-01', false, 0.95, 1),
              (2020, date '2020-06-01', false, 0.95, 0)
          ) as links (link_year, period, is_opening, link_index, sales_count)
    expect:
      format: sql
      rows: |
        -- The products are written out, as doubles differ from 104.03 in their last bit.
        select 'region' as area_level, 'z' as area_id, 'all' as property_type, false as is_imputed, *
        from (values
            (date '2018-03-01', 1, 101::double * 1.03),
            (date '2019-12-01', 1, 101::double * 1.1),
            (date '2020-03-01', 1, 101::double * 1.1 * 0.95)
        ) as expected (period, sales_count, level)

  - name: the_base_is_2015_else_the_first_complete_year_else_the_first_quarter
    model: int_index__rebased
    overrides: *defaults
    given:
      - input: ref('int_index__chained')
        format: sql
        rows: |
          select
              'region' as area_level, area_id, 'all' as property_type,
              period::date as period, 2 ^ (year(period) - 2014) as level
          from (values
              ('2015', '2014-03-01', '2015-12-01'), ('year', '2015-06-01', '2016-12-01'), ('quarter', '2015-12-01', '2016-03-01')
          ) as spans (area_id, first_period, last_period)
          cross join generate_series(first_period::date, last_period::date, interval 3 months) as periods (period)
    expect:
      format: csv
      rows: |
        area_id,base_period,index_raw
        2015,2015,50
        2015,2015,50
        2015,2015,50
        2015,2015,50
        2015,2015,100
        2015,2015,100
        2015,2015,100
        2015,2015,100
        year,2016,50
        year,2016,50
        year,2016,50
        year,2016,100
        year,2016,100
        year,2016,100
        year,2016,100
        quarter,2015-Q4,100
        quarter,2015-Q4,200

  - name: the_last_quarter_is_provisional_and_months_stay_within_the_data
    model: int_index__periods
    given:
      - input: ref('int_index__commune_months')
        rows: [{month: 2021-01-01}, {month: 2021-02-01}, {month: 2021-03-01}, {month: 2021-04-01}]
    expect:
      format: csv
      rows: |
        period,months_of_data,is_provisional,is_within_data
        2021-01-01,1,false,false
        2021-02-01,2,false,false
        2021-03-01,3,false,true
        2021-04-01,3,true,true
        2021-05-01,2,true,false
        2021-06-01,1,true,false
