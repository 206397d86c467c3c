models:
  - name: int_index__priced_months
    description: One row per fit, commune and month with sales that the fit is asked to price.
  - name: int_index__adjusted_sales
    description: One row per fit and sale that it prices, with the sale's price as a reference dwelling.
  - name: int_index__zone_levels
    description: One row per fit, zone and rolling quarter, with the level that its sales are ranked and screened against.
  - name: int_index__reference_prices
    description: >
      One row per fit and rolling quarter, with the trimmed mean of those log prices and its variance, clustered by
      building.
  - name: int_index__tax_totals
    description: One row per row of the tax totals, with the reason if it is left out.
  - name: int_index__coverage
    description: One row per département and year, with its coverage coefficient.
  - name: int_index__weights
    description: One row per stratum, link and commune, with the value of its reference stock.
  - name: int_index__observed_levels
    description: One row per stratum and rolling quarter with sales, with a log level that runs across vintages.
  - name: int_index__levels
    description: >
      One row per stratum, rolling quarter and `is_local`, with the empty ones imputed from the parent area or
      carried. A local level follows no other département.
  - name: int_index__elementary
    description: One row per stratum, `is_local`, link and period, with its index on the link's base.

unit_tests:
  - name: a_place_that_the_fit_never_saw_is_held_out_unless_it_is_marginal
    description: >
      Four sales in sixteen pass. Five in one commune, over a quarter in all, or another département do not. Half of
      the sales of fit 2 were their commune's only one, so three new ones in four are no surprise.
    model: int_index__priced_months
    given:
      - input: ref('int_index__fit_periods')
        format: csv
        rows: |
          fit_key,stratum_key,reference_start,reference_end,first_period,last_period
          1,1,2015-01-01,2016-12-01,2015-01-01,2019-12-01
          2,2,2015-01-01,2016-12-01,2015-01-01,2019-12-01
      - input: ref('int_index__stratum_months')
        format: csv
        rows: |
          stratum_key,department_code,commune_code,month,sales_count
          1,33,old,2016-12-01,100
          1,33,old,2018-01-01,12
          1,33,village,2018-02-01,4
          1,33,old,2018-04-01,11
          1,33,village,2018-04-01,4
          1,33,old,2018-07-01,99
          1,33,town,2018-07-01,5
          1,40,abroad,2018-07-01,1
          2,23,a,2016-12-01,2
          2,23,b,2016-12-01,1
          2,23,c,2016-12-01,1
          2,23,a,2018-01-01,1
          2,23,d,2018-01-01,3
    expect:
      format: csv
      rows: |
        commune_code,month,is_held_out
        old,2016-12-01,false
        old,2018-01-01,false
        village,2018-02-01,false
        old,2018-04-01,false
        village,2018-04-01,true
        old,2018-07-01,false
        town,2018-07-01,true
        abroad,2018-07-01,true
        a,2016-12-01,false
        b,2016-12-01,false
        c,2016-12-01,false
        a,2018-01-01,false
        d,2018-01-01,false

  - name: a_sale_is_brought_back_to_the_reference_dwelling
    model: int_index__adjusted_sales
    given:
      - input: ref('int_index__priced_months')
        rows:
          - {fit_key: 1, stratum_key: 1, commune_code: a, month: 2020-01-01, is_held_out: false}
          - {fit_key: 1, stratum_key: 1, commune_code: b, month: 2020-01-01, is_held_out: true}
      - input: ref('int_index__reference_sales')
        rows: [{fit_key: 1, distance_km: 0}, {fit_key: 1, distance_km: 4}]
      - input: ref('int_index__fits')
        format: sql
        rows: |
          select 1 as fit_key, list(coefficients) as coefficients
          from (values
              ('constant', null, 8),
              ('sale_month', '01', 4),
              ('floor', '1', 0.25),
              ('bathrooms', '0', -0.5),
              ('log_surface', null, 0.5),
              ('distance_km', null, -0.25)
          ) as coefficients (characteristic, class_name, estimate)
      - input: ref('int_index__characteristics')
        format: csv
        rows: |
          sale_id,stratum_key,commune_code,month,log_price,floor,bathrooms,log_surface,distance_km
          reference,1,a,2020-01-01,9,0,1,,
          other,1,a,2020-01-01,9,1,0,2,0
          far,1,a,2020-01-01,9,0,1,,80
          held out,1,b,2020-01-01,9,0,1,,
    expect:
      rows:
        - {sale_id: reference, log_quality: 0, log_equivalent_price: 9}
        - {sale_id: other, log_quality: 0.75, log_equivalent_price: 8.25}
        - {sale_id: far, log_quality: -1, log_equivalent_price: 10}

  - name: a_stratum_s_sales_are_trimmed_together_each_against_its_zone
    description: >
      Of 50 sales, the two furthest from their zone's level go, though both are in the cheap zone. Fit 2 has too few
      for a trim, and loses only the sale at more than twice its level. In fit 3, that is within three deviations.
    model: int_index__reference_prices
    overrides: &defaults
      macros: {user_setting: ""}
    given:
      - input: ref('int_index__fits')
        rows: [{fit_key: 1, sigma: 0.1}, {fit_key: 2, sigma: 0.1}, {fit_key: 3, sigma: 0.25}]
      - input: ref('int_index__zone_levels')
        format: csv
        rows: |
          fit_key,zone_number,period,sales_count,log_median
          1,1,2020-12-01,26,1
          1,2,2020-12-01,24,3
          2,1,2020-12-01,3,1
          3,1,2020-12-01,3,1
      - input: ref('int_index__adjusted_sales')
        format: sql
        rows: |
          select *, date '2020-12-01' as month, unnest(range(copies)) as building_key
          from (values
              (1, 1, 0.5, 1), (1, 1, 1, 24), (1, 1, 1.25, 1), (1, 2, 3, 24),
              (2, 1, 1, 2), (2, 1, 1.75, 1), (3, 1, 1, 2), (3, 1, 1.75, 1)
          ) as sales (fit_key, zone_number, log_equivalent_price, copies)
    expect:
      format: csv
      rows: |
        fit_key,sales_kept,log_reference_price
        1,48,2
        2,2,1
        3,3,1.25

  - name: under_five_sales_a_zone_takes_the_level_of_the_months_around
    model: int_index__zone_levels
    given:
      - input: ref('int_index__fit_periods')
        rows: [{fit_key: 1, reference_end: 2018-12-01}]
      - input: ref('int_index__adjusted_sales')
        format: sql
        rows: |
          select 1 as fit_key, 1 as zone_number, month::date as month, log_equivalent_price, unnest(range(copies))
          from (values ('2020-01-01', 1, 5), ('2020-04-01', 9, 4), ('2020-07-01', 7, 5))
              as sales (month, log_equivalent_price, copies)
    expect:
      format: csv
      rows: |
        period,sales_count,log_median
        2020-01-01,5,1
        2020-02-01,5,1
        2020-03-01,5,1
        2020-04-01,4,1
        2020-05-01,4,1
        2020-06-01,4,1
        2020-07-01,5,7
        2020-08-01,5,7
        2020-09-01,5,7

  - name: coverage_compares_sales_with_the_duties_of_two_months_later
    model: int_index__coverage
    overrides: *defaults
    given:
      - input: ref('int_homes__sales')
        format: csv
        rows: |
          department_code,sale_date,price,is_new_build
          33,2020-11-30,100,
          33,2020-12-31,100,
          33,2020-12-31,999,true
          33,2021-01-01,100,
          33,2021-02-01,100,
          40,2021-01-01,100,
      - input: ref('int_index__tax_totals')
        format: csv
        rows: |
          department_code,month,amount
          33,2020-12-01,999
          33,2021-01-01,120
          33,2021-02-01,180
          33,2021-03-01,200
    expect:
      format: csv
      rows: |
        department_code,year,months_compared,coefficient
        33,2020,2,1.5
        33,2021,1,2
        40,2021,0,1

  - name: weights_value_the_reference_stock_by_commune_in_its_last_quarter
    model: int_index__weights
    given:
      - input: ref('int_index__coverage')
        rows:
          - {department_code: "19", year: 2015, coefficient: 2}
          - {department_code: "19", year: 2016, coefficient: 1}
          - {department_code: "19", year: 2017, coefficient: 1}
      - input: ref('int_index__fit_periods')
        rows: [{fit_key: 1, reference_start: 2015-01-01, reference_end: 2016-12-01}]
      - input: ref('int_index__vintages')
        rows: [{fit_key: 1, stratum_key: 1, link_year: 2018}]
      - input: ref('int_index__stratum_months')
        rows:
          - {stratum_key: 1, commune_code: a}
          - {stratum_key: 1, commune_code: b}
          - {stratum_key: 1, commune_code: c}
      - input: ref('int_index__fits')
        format: sql
        rows: select 1 as fit_key, [struct_pack(sale_id := 'outlier')] as outliers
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
          fit_key,sale_id,department_code,commune_code,month,priced_units,log_quality
          1,a,19,a,2015-01-01,30,-2
          1,b,19,a,2016-12-01,40,-2
          1,outlier,19,a,2016-12-01,99,-2
          1,c,19,b,2016-12-01,50,-2
          1,later,19,c,2017-01-01,99,-2
    expect:
      rows:
        - {commune_code: a, stock_value: 100}
        - {commune_code: b, stock_value: 50}
        - {commune_code: c, stock_value: 0}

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
      region has sales, which a local level does not follow. From December nothing has.
    model: int_index__levels
    given:
      - input: ref('int_index__vintages')
        format: sql
        rows: select range as stratum_key, 2020 as link_year, date '2020-01-01' as qualifying_month from range(1, 5)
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
          1,2020-03-01,10
          2,2020-03-01,0
          2,2020-06-01,2
          3,2020-03-01,0
          3,2020-06-01,6
          4,2020-03-01,0
          4,2020-06-01,20
          4,2020-09-01,30
    expect:
      format: sql
      rows: |
        select
            stratum_key, is_local, null::double as variance,
            (date '2019-12-01' + to_months(3 * unnest(range(9))::integer))::date as period,
            unnest(list_resize(log_levels, 9, log_levels[5])) as log_level,
            unnest(list_resize(['carried', 'observed'] || sources, 9, 'carried')) as level_source,
            unnest(list_transform(range(9), lambda quarter: 3 * (quarter - least(greatest(quarter, 1), last_sale))))
                as months_since_sale
        from (values
            (1, false, [10, 10, 13, 40, 10], ['imputed', 'imputed'], 1),
            (2, false, [0, 0, 2, 12, 2], ['observed', 'imputed'], 2),
            (3, false, [0, 0, 6, 16, 6], ['observed', 'imputed'], 2),
            (4, false, [0, 0, 20, 30, 30], ['observed', 'observed'], 3),
            (1, true, [10, 10, 13, 10, 10], ['imputed'], 1),
            (2, true, [0, 0, 2, 2, 2], ['observed'], 2),
            (3, true, [0, 0, 6, 6, 6], ['observed'], 2),
            (4, true, [0, 0, 20, 30, 30], ['observed', 'observed'], 3)
        ) as strata (stratum_key, is_local, log_levels, sources, last_sale)

  - name: each_track_has_its_own_base
    description: A period's index is exactly 1 only on the base that has its level.
    model: int_index__elementary
    given:
      - input: ref('int_index__vintages')
        rows: [{stratum_key: 1, link_year: 2020}, {stratum_key: 2, link_year: 2020}, {stratum_key: 3, link_year: 2020}]
      - input: ref('int_index__levels')
        format: csv
        rows: |
          stratum_key,period,log_level,is_local
          1,2019-10-01,1,true
          1,2020-01-01,1,true
          1,2020-02-01,9,true
          2,2019-11-01,2,true
          2,2021-11-01,2,true
          2,2021-12-01,9,true
          3,2019-12-01,3,true
          3,2020-03-01,3,true
          3,2020-04-01,9,true
    expect:
      format: csv
      rows: |
        stratum_key,period,is_opening,link_index
        1,2020-01-01,false,1
        2,2021-11-01,false,1
        3,2019-12-01,true,1
        3,2020-03-01,false,1
