models:
  - name: int_index__chained
    description: >
      One row per series and rolling quarter with sales or imputed, with its links multiplied together and the
      quarter's place in the data of the series' own départements.
  - name: int_index__legacy_values
    description: One row per value of the legacy index, with the reason if it is left out.
  - name: int_index__spliced
    description: One row per series, frequency and period, from the legacy index up to the junction and from sales after it.
  - name: int_index__bases
    description: One row per series, with the level that is 100.
  - name: int_index__variances
    description: One row per series and rolling quarter, with the variance of its log level.
  - name: int_index__rebased
    description: One row per series, frequency and period, on its base, with its error against that base.
  - name: int_index__continued
    description: The same, with the previous build's settled values kept and the later ones chained on.
  - name: int_index__series
    description: The same, with the adjusted value, the changes and the grade, as the two index marts show it.

unit_tests:
  - name: links_are_chained_as_in_the_method_s_example
    description: From 101 in 2017-Q4, links of 1.03, 1.1 and 0.95 give 104.03, 111.1 and 105.545.
    model: int_index__chained
    given:
      - {input: ref('int_index__commune_months'), rows: []}
      - {input: ref('int_index__department_links'), rows: []}
      - input: ref('int_index__links')
        format: sql
        rows: |
          select 1 as series_key, 1 as own_share, 0 as imputed_share, false as is_backcast, false as is_imputed, *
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
            1 as series_key, 1 as own_share, 0 as imputed_share, false as is_backcast, false as is_imputed,
            0 as months_of_data, null as is_provisional, null as is_within_data, *
        from (values
            (date '2018-03-01', 1, 101::double * 1.03),
            (date '2019-12-01', 1, 101::double * 1.1),
            (date '2020-03-01', 1, 101::double * 1.1 * 0.95)
        ) as expected (period, sales_count, level)

  - name: a_department_s_last_quarter_is_provisional_whatever_others_have
    description: July is imputed, and none of its three months has a sale.
    model: int_index__chained
    given:
      - input: ref('int_index__department_links')
        rows: [{series_key: 1, department_code: "19"}]
      - input: ref('int_index__commune_months')
        format: csv
        rows: |
          department_code,month
          19,2021-01-01
          19,2021-02-01
          19,2021-03-01
          19,2021-04-01
          23,2021-07-01
      - input: ref('int_index__links')
        format: sql
        rows: |
          select
              1 as series_key, 2020 as link_year, 1 as link_index, 0 as sales_count, 0 as own_share, 1 as imputed_share,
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
        2021-07-01,0,true,false

  - name: a_legacy_series_is_continued_from_the_last_settled_common_quarter
    description: >
      The junction is December, as March is provisional. June precedes the legacy series, and October is
      chained on September.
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

  - name: imputed_strata_repeat_the_error_of_the_observed
    description: In March, 0.5² × 8 + 0.5² × 10 = 4.5. In September, 0.5² × 8 × 1.25 / 0.5² + 0.5² × 6 = 11.5.
    model: int_index__variances
    given:
      - input: ref('int_index__parts')
        format: sql
        rows: |
          select
              1 as series_key, false as is_opening, 1 as department_share, 0.5 as share_in_department,
              true as is_counted, period::date as period, stratum_key, variance, level_source
          from (values
              ('2020-03-01', 1, 8, 'observed'), ('2020-03-01', 2, 10, 'observed'),
              ('2020-09-01', 1, 8, 'observed'), ('2020-09-01', 2, 6, 'imputed')
          ) as parts (period, stratum_key, variance, level_source)
    expect:
      rows: [{period: 2020-03-01, variance: 4.5}, {period: 2020-09-01, variance: 11.5}]

  - name: the_base_adds_its_own_error_and_a_mostly_imputed_period_is_partial
    description: The base is March.
    model: int_index__rebased
    given:
      - input: ref('int_index__areas')
        rows: [{series_key: 1, area_level: department, is_partial: false}]
      - input: ref('int_index__bases')
        rows: [{series_key: 1, base_level: 2, anchor_periods: "[2020-03-01]"}]
      - input: ref('int_index__spliced')
        format: csv
        rows: |
          series_key,period,level,imputed_share
          1,2020-03-01,2,0
          1,2020-06-01,2.5,0.5
          1,2020-09-01,3,0.51
      - input: ref('int_index__variances')
        format: csv
        rows: |
          series_key,period,variance
          1,2020-03-01,4.5
          1,2020-06-01,4.5
          1,2020-09-01,11.5
    expect:
      format: csv
      rows: |
        level,relative_error,is_partial
        100,0,false
        125,3,false
        150,4,true

  - name: later_values_are_chained_on_the_settled_ones_with_the_link_s_error
    description: >
      2019 has left the data. The two builds have one quarter in common, so the link counts its whole variance:
      September's is its own 0.3125, with 0.25² for the base and 0.1875 for the link, or 0.75².
    model: int_index__continued
    given:
      - input: ref('int_index__areas')
        rows: [{series_key: 1, area_level: region, area_id: z, property_type: all}]
      - input: ref('int_index__settled_values')
        format: csv
        rows: |
          area_level,area_id,property_type,frequency,period,index_raw,standard_error,base_error,base_period,is_legacy
          region,z,all,quarterly,2019-12-01,110,1,0.25,2015,false
          region,z,all,quarterly,2020-06-01,160,2,0.25,2015,false
      - input: ref('int_index__rebased')
        format: csv
        rows: |
          series_key,frequency,period,level,variance,base_period,is_legacy
          1,quarterly,2020-06-01,80,0.1875,2020,false
          1,quarterly,2020-09-01,100,0.3125,2020,false
    expect:
      format: csv
      rows: |
        period,index_raw,standard_error,base_period,is_kept
        2019-12-01,110,1,2015,true
        2020-06-01,160,2,2015,true
        2020-09-01,200,150,2015,false

  - name: a_change_never_spans_a_gap
    description: The yearly change's error is 1.5 × √(0.140625 + 0.25).
    model: int_index__series
    overrides: *defaults
    given:
      - &one_series {input: ref('int_index__areas'), rows: [{series_key: 1}]}
      - &three_factors
        input: ref('int_seasonal__applied_factors')
        rows:
          - {series_key: 1, frequency: quarterly, period: 2020-03-01, seasonal_factor: 1}
          - {series_key: 1, frequency: quarterly, period: 2020-06-01, seasonal_factor: 1.25}
          - {series_key: 1, frequency: quarterly, period: 2021-03-01}
      - input: ref('int_index__continued')
        format: csv
        rows: |
          series_key,frequency,period,index_raw,variance,is_legacy
          1,quarterly,2020-03-01,100,0.140625,false
          1,quarterly,2020-06-01,125,1,false
          1,quarterly,2021-03-01,150,0.25,false
    expect:
      format: csv
      rows: |
        index_sa,quarterly_change,quarterly_change_sa,yearly_change,yearly_change_error
        100,,,,
        100,0.25,0,,
        ,,,0.5,0.9375

  - name: a_value_is_graded_by_its_error_and_its_own_sales
    model: int_index__series
    overrides: *defaults
    given:
      - *one_series
      - *three_factors
      - input: ref('int_index__continued')
        format: sql
        rows: |
          select
              1 as series_key, 'quarterly' as frequency, date '2020-03-01' as period, 100 as index_raw,
              null::date as junction, null::double as variance, null::double as yearly_change_error,
              '2020' as base_period, false as is_provisional, false as is_backcast, false as is_imputed, *
          from (values
              (1, 2, 0, 0.5, 0.5, false),
              (2, 2.1, 0, 1, 0, false),
              (3, 1, 0, 0.49, 0, false),
              (4, 4, 0, 1, 0, false),
              (5, 4.1, 0, 1, 0, false),
              (6, 0, 0.05, 1, 0, false),
              (7, 1, 0, 1, 0.51, false),
              (8, null, null, null, null, true)
          ) as cases (sales_count, standard_error, base_error, own_share, imputed_share, is_legacy)
    expect:
      format: csv
      rows: |
        sales_count,reliability
        1,good
        2,fair
        3,fair
        4,fair
        5,poor
        6,poor
        7,poor
        8,
