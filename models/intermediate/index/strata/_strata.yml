models:
  - name: int_index__sales
    description: One row per sale in the index's scope.
  - name: int_index__commune_months
    description: One row per type, commune and month with sales.
  - name: int_index__first_periods
    description: One row per type and département, with the period whose sales alone shape its strata and zones.
  - name: int_index__places
    description: >
      One row per type, commune and neighbourhood with sales in that period. A null neighbourhood is
      the whole commune.
  - name: int_index__pinned_strata
    description: One row per row of the user's strata, with the reason if it is left out.
  - name: int_index__settled_values
    description: >
      One row per value that the previous build had settled. It stops the build if none can be chained on.
  - name: int_index__kept_places
    description: One row per stratum or zone of the previous build and present commune.
  - name: int_index__default_strata
    description: One row per type and commune, with the stratum that its place and size give it in its département.
  - name: int_index__commune_strata
    description: One row per type and commune, with the stratum of the user, else of the previous build, else the default.
  - name: int_index__commune_zones
    description: One row per type and commune, with its zone. A zone that ends in `/*` is to be split.
  - name: int_index__zones
    description: One row per type, commune and neighbourhood with sales, with its final zone.
  - name: int_index__stratum_months
    description: One row per stratum, commune and month with sales.

unit_tests:
  - name: the_index_follows_existing_homes_of_usual_size_and_price
    model: int_index__sales
    given:
      - input: ref('index_scope')
        rows: [{property_type: apartment, min_surface_m2: 10, max_surface_m2: 200}]
      - input: ref('int_homes__sales')
        format: csv
        rows: |
          sale_id,property_type,surface_m2,is_new_build,is_atypical_price,commune_code,district,parcel_id
          too small,apartment,9,,false,75111,,
          smallest,apartment,10,,false,75111,,75111000AB0012
          largest,apartment,200,false,false,75111,Roquette,75111000AB0012
          too large,apartment,201,,false,75111,,
          new,apartment,50,true,false,75111,,
          part share,apartment,50,,true,75111,,
          cedex,apartment,50,,false,,,
    expect:
      rows:
        - {sale_id: smallest, neighbourhood: 75111000AB}
        - {sale_id: largest, neighbourhood: Roquette}

  - name: strata_follow_place_and_size_within_a_department
    description: >
      In 01, the town stands alone. The villages of two rural intercommunalités reach 400 together, and a third
      has enough to be cut by size. 02 has too few sales for two strata, and joins no neighbour. No flat is sold.
    model: int_index__default_strata
    overrides: &defaults
      macros: {user_setting: ""}
    given:
      - input: ref('int_geography__communes')
        format: csv
        rows: |
          commune_code,department_code,epci_code,population
          town,01,urban,30000
          a,01,urban,5000
          b,01,urban,900
          c,01,urban,4000
          d,01,urban,100
          e,01,hills,200
          f,01,plain,300
          unsold,01,hills,10
          g,02,plain,300
      - input: ref('int_index__places')
        format: csv
        rows: |
          property_type,commune_code,yearly_sales,median_price
          house,town,400,2000
          house,a,220,1000
          house,b,210,1000
          house,c,220,3000
          house,d,210,3000
          house,e,205,1000
          house,f,205,3000
          house,g,5,1000
    expect:
      format: csv
      rows: |
        commune_code,stratum_id
        town,house-01-1
        a,house-01-2
        c,house-01-2
        b,house-01-3
        d,house-01-3
        e,house-01-4
        f,house-01-4
        unsold,house-01-4
        g,house-02-1
        town,apartment-01-1
        a,apartment-01-1
        b,apartment-01-1
        c,apartment-01-1
        d,apartment-01-1
        e,apartment-01-1
        f,apartment-01-1
        unsold,apartment-01-1
        g,apartment-02-1

  - name: the_user_s_strata_come_before_the_previous_build_s
    model: int_index__commune_strata
    given:
      - input: ref('int_index__default_strata')
        format: csv
        rows: |
          property_type,commune_code,city_code,stratum_id
          house,a,,default
          house,b,,default
          house,c,city,default
          house,d,,default
      - input: ref('int_index__pinned_strata')
        rows:
          - {property_type: house, commune_code: a, stratum_id: mine}
          - {property_type: house, commune_code: b, stratum_id: refused, reason: duplicate}
          - {property_type: house, commune_code: city, stratum_id: whole city}
      - input: ref('int_index__kept_places')
        rows:
          - {mart: strata, property_type: house, commune_code: a, stratum_id: earlier, zone_id: z}
          - {mart: strata, property_type: house, commune_code: b, stratum_id: earlier, zone_id: z}
    expect:
      format: csv
      rows: |
        commune_code,stratum_id,pinned_zone_id,departs_from_previous
        a,mine,,true
        b,earlier,z,false
        c,whole city,,false
        d,default,,false

  - name: a_zone_needs_110_a_year_and_splits_from_220
    model: int_index__commune_zones
    overrides: *defaults
    given:
      - input: ref('int_index__commune_strata')
        format: csv
        rows: |
          property_type,stratum_id,commune_code,sales_count,yearly_sales,median_price,pinned_zone_id
          house,s,a,220,220,3000,
          house,s,b,219,219,2000,
          house,s,c,110,110,1000,
          house,s,d,109,109,1100,
          house,s,e,900,900,1000,mine
      - input: ref('int_index__places')
        rows:
          - {property_type: house, commune_code: a, neighbourhood: x, yearly_sales: 220}
          - {property_type: house, commune_code: b, neighbourhood: x, yearly_sales: 219}
          - {property_type: house, commune_code: e, neighbourhood: x, yearly_sales: 900}
    expect:
      format: csv
      rows: |
        commune_code,zone_id
        a,s-z1/*
        b,s-z2
        c,s-z3
        d,s-z3
        e,mine

  - name: a_marked_zone_splits_by_neighbourhood
    model: int_index__zones
    overrides: *defaults
    given:
      - {input: ref('int_index__kept_places'), rows: []}
      - input: ref('int_index__commune_zones')
        rows: [{stratum_key: 1, property_type: house, commune_code: a, zone_id: z/*}]
      - input: ref('int_index__sales')
        format: csv
        rows: |
          property_type,commune_code,neighbourhood
          house,a,AA
          house,a,AB
          house,a,AC
          house,a,sold later
      - input: ref('int_index__places')
        format: csv
        rows: |
          property_type,commune_code,neighbourhood,sales_count,yearly_sales,median_price
          house,a,AA,150,150,1000
          house,a,AB,55,55,2000
          house,a,AC,55,55,2100
    expect:
      format: csv
      rows: |
        neighbourhood,zone_id,zone_number
        AA,z/1,1
        AB,z/2,2
        AC,z/2,2
        sold later,z/2,2

  - name: each_department_has_its_own_first_period
    description: 02 has only 13 months of 2015 and 2016.
    model: int_index__first_periods
    overrides: *defaults
    given:
      - input: ref('int_index__commune_months')
        format: sql
        rows: |
          select 'house' as property_type, department_code, month::date as month, 10 as sales_count
          from (values ('01', date '2015-01-01'), ('02', date '2015-12-01'), ('03', date '2016-01-01'))
              as spans (department_code, first_month)
          cross join generate_series(first_month, date '2018-12-01', interval 1 month) as months (month)
    expect:
      format: csv
      rows: |
        department_code,reference_start,months
        01,2015-01-01,24
        02,2017-01-01,24
        03,2017-01-01,24

  - name: a_present_commune_s_pin_wins_over_a_former_one_s
    model: int_index__pinned_strata
    given:
      - input: ref('int_geography__places')
        rows:
          - {code_kind: commune, code: "85001", commune_code: "85001"}
          - {code_kind: commune, code: "85307", commune_code: "85001"}
      - input: ref('stg_strata')
        format: csv
        rows: |
          row_number,commune_code,property_type,stratum_id
          1,85307,house,former
          2,85001,house,present
          3,99999,house,nowhere
          4,85001,,no type
    expect:
      format: csv
      rows: |
        stratum_id,reason
        former,duplicate
        present,
        nowhere,unknown_place
        no type,invalid_property_type
