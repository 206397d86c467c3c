models:
  - name: int_index__chained
    description: >
      One row per series and rolling quarter with sales or imputed, with its links multiplied together and the
      quarter's place in the data. That place is null where no series has a sale.
  - name: int_index__legacy_values
    description: One row per value of the legacy index, with the reason if it is left out.
  - name: int_index__spliced
    description: One row per series, frequency and period, from the legacy index up to the junction and from sales after it.
  - name: int_index__bases
    description: One row per series, with the level that is 100.
  - name: int_index__series
    description: >
      One row per series, frequency and period, with its standard error and all else that the two index marts
      show.

unit_tests:
  - name: links_are_chained_as_in_the_method_s_example
    description: From 101 in 2017-Q4, links of 1.03, 1.1 and 0.95 give 104.03, 111.1 and 105.545.
    model: int_index__chained
    given:
      - {input: ref('int_index__commune_months'), rows: []}
      - input: ref('int_index__links')
        format: sql
        rows: |
          select 1 as series_key, 0 as imputed_share, false as is_backcast, false as is_imputed, *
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
        select
            1 as series_key, 0 as imputed_share, false as is_backcast, false as is_imputed,
            null as months_of_data, null as is_provisional, null as is_within_data, *
        from (values
            (date '2018-03-01', 1, 101::double * 1.03),
            (date '2019-12-01', 1, 101::double * 1.1),
            (date '2020-03-01', 1, 101::double * 1.1 * 0.95)
        ) as expected (period, sales_count, level)

  - name: the_last_quarter_is_provisional_and_months_stay_within_the_data
    description: July is imputed, and none of its three months has a sale.
    model: int_index__chained
    given:
      - input: ref('int_index__commune_months')
        rows: [{month: 2021-01-01}, {month: 2021-02-01}, {month: 2021-03-01}, {month: 2021-04-01}]
      - input: ref('int_index__links')
        format: sql
        rows: |
          select
              1 as series_key, 2020 as link_year, 1 as link_index, 0 as sales_count, 1 as imputed_share,
              true as is_imputed, false as is_backcast, period::date as period, year(period) = 2019 as is_opening
          from generate_series(date '2019-10-01', date '2021-07-01', interval 1 month) as periods (period)
          where year(period) != 2020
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
        2021-07-01,,,

  - name: a_legacy_series_is_continued_from_the_last_settled_common_quarter
    description: >
      The junction is December, as March is provisional. June precedes the legacy series, and October is
      chained on September. The last period has no data.
    model: int_index__spliced
    overrides: &defaults
      macros: {user_setting: ""}
    given:
      - input: ref('int_index__areas')
        rows: [{series_key: 1, area_level: region, area_id: z, property_type: all}]
      - input: ref('int_index__chained')
        format: csv
        rows: |
          series_key,period,level,months_of_data,is_provisional,is_within_data
          1,2017-06-01,0.5,3,false,false
          1,2017-09-01,1,3,false,false
          1,2017-10-01,1.25,3,false,true
          1,2017-12-01,2,3,false,false
          1,2018-03-01,2.5,3,false,false
          1,2018-06-01,2.5,,,
      - input: ref('int_index__legacy_values')
        format: csv
        rows: |
          area_level,area_id,property_type,is_monthly,is_provisional,period,index_raw
          region,z,all,false,false,2017-09-01,100
          region,z,all,false,false,2017-12-01,101
          region,z,all,false,true,2018-03-01,102
    expect:
      format: csv
      rows: |
        frequency,period,level,is_legacy
        quarterly,2017-06-01,50,false
        quarterly,2017-09-01,100,true
        monthly,2017-10-01,125,false
        quarterly,2017-12-01,101,true
        quarterly,2018-03-01,126.25,false

  - name: legacy_values_are_dated_by_their_last_month_and_checked
    model: int_index__legacy_values
    given:
      - {input: ref('stg_insee_index'), rows: []}
      - {input: ref('insee_geographies'), rows: []}
      - {input: ref('int_index__commune_zones'), rows: []}
      - input: ref('int_geography__area_communes')
        rows: [{area_level: region, area_id: z}]
      - input: ref('stg_own_index')
        format: csv
        rows: |
          area_level,area_id,property_type,period,index_raw
          region,z,all,2017-10-01,1
          region,z,house,2017-09-01,2
          region,z,house,2017-12-01,3
          region,z,apartment,2017-10-01,4
          region,z,apartment,2017-11-01,5
          region,y,all,2017-10-01,6
    expect:
      format: csv
      rows: |
        index_raw,period,is_monthly,reason
        1,2017-12-01,false,
        2,2017-09-01,false,
        3,2017-12-01,false,
        4,2017-10-01,true,
        5,2017-11-01,true,
        6,2017-12-01,false,unknown_area

  - name: the_base_is_2015_else_the_first_complete_year_else_the_first_quarter
    description: Series 4 continues a legacy index, and keeps its base.
    model: int_index__bases
    overrides: *defaults
    given:
      - input: ref('int_index__spliced')
        format: sql
        rows: |
          select series_key, 'quarterly' as frequency, junction::date as junction, period::date as period, month(period) as level
          from (values
              (1, '2014-03-01', '2015-12-01', null),
              (2, '2015-06-01', '2017-12-01', null),
              (3, '2015-12-01', '2016-03-01', null),
              (4, '2015-03-01', '2016-03-01', '2015-12-01')
          ) as spans (series_key, first_period, last_period, junction)
          cross join generate_series(first_period::date, last_period::date, interval 3 months) as periods (period)
    expect:
      format: csv
      rows: |
        series_key,base_period,base_level
        1,2015,7.5
        2,2016,7.5
        3,2015-Q4,12
        4,legacy,100

  - name: the_base_adds_its_own_error_less_the_months_in_common
    description: >
      Each level has a variance of 0.5² × 8 + 0.5² × 10 = 4.5, and the base is March. In September one stratum of
      two is imputed, which gives 0.5² × 8 × 1.25 / 0.5² + 0.5² × 6 = 11.5. The index stays at 100.
    model: int_index__series
    given:
      - input: ref('int_index__areas')
        rows: [{series_key: 1}]
      - input: ref('int_index__bases')
        rows: [{series_key: 1, base_level: 1, anchor_periods: "[2020-03-01]"}]
      - input: ref('int_index__spliced')
        rows:
          - {series_key: 1, frequency: quarterly, period: 2020-03-01, level: 1, is_legacy: false}
          - {series_key: 1, frequency: quarterly, period: 2020-06-01, level: 1, is_legacy: false}
          - {series_key: 1, frequency: quarterly, period: 2020-09-01, level: 1, is_legacy: false}
      - input: ref('int_seasonal__applied_factors')
        rows:
          - {series_key: 1, frequency: quarterly, period: 2020-03-01}
          - {series_key: 1, frequency: quarterly, period: 2020-06-01}
          - {series_key: 1, frequency: quarterly, period: 2020-09-01}
      - input: ref('int_index__parts')
        format: sql
        rows: |
          select
              1 as series_key, false as is_opening, 1 as department_share, 0.5 as share_in_department,
              true as is_counted, period::date as period, stratum_key, variance, level_source
          from (values
              ('2020-03-01', 1, 8, 'observed'), ('2020-03-01', 2, 10, 'observed'),
              ('2020-06-01', 1, 8, 'observed'), ('2020-06-01', 2, 10, 'observed'),
              ('2020-09-01', 1, 8, 'observed'), ('2020-09-01', 2, 6, 'imputed')
          ) as parts (period, stratum_key, variance, level_source)
    expect:
      rows:
        - {period: 2020-03-01, standard_error: 0}
        - {period: 2020-06-01, standard_error: 300}
        - {period: 2020-09-01, standard_error: 400}

  - name: a_change_never_spans_a_gap_and_a_mostly_imputed_period_is_partial
    model: int_index__series
    given:
      - input: ref('int_index__areas')
        rows: [{series_key: 1, area_level: department, is_partial: false}]
      - input: ref('int_index__bases')
        rows: [{series_key: 1, base_level: 2}]
      - {input: ref('int_index__parts'), rows: []}
      - input: ref('int_seasonal__applied_factors')
        rows:
          - {series_key: 1, frequency: quarterly, period: 2020-03-01, seasonal_factor: 1}
          - {series_key: 1, frequency: quarterly, period: 2020-06-01, seasonal_factor: 1.25}
          - {series_key: 1, frequency: quarterly, period: 2021-03-01}
      - input: ref('int_index__spliced')
        format: csv
        rows: |
          series_key,frequency,period,level,imputed_share
          1,quarterly,2020-03-01,2,0
          1,quarterly,2020-06-01,2.5,0.5
          1,quarterly,2021-03-01,3,0.51
    expect:
      format: csv
      rows: |
        index_raw,index_sa,quarterly_change,quarterly_change_sa,yearly_change,is_partial
        100,100,,,,false
        125,100,0.25,0,,false
        150,,,,0.5,true
