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
  - name: int_index__commune_strata
    description: >
      One row per type and commune, with its stratum. Strata are cut within a territory: a département, the
      small départements of a region, or a small one with a large neighbour. A département with no territory
      falls in the stratum of the rest.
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

  - name: small_departments_pool_by_region
    description: Each département has one commune, and so each territory one stratum. No flat is sold.
    model: int_index__commune_strata
    overrides: &defaults
      macros: {user_setting: ""}
    given:
      - input: ref('departments')
        format: csv
        rows: |
          department_code,region_code
          19,75
          23,75
          33,75
          87,75
          75,11
          92,11
          93,11
          2A,94
      - {input: ref('int_index__pinned_strata'), rows: []}
      - input: ref('communes')
        format: sql
        rows: |
          select department_code || '001' as commune_code, department_code, null::varchar as city_code
          from unnest(['19', '23', '33', '87', '75', '92', '93', '2A']) as departments (department_code)
      - input: ref('int_index__places')
        format: csv
        rows: |
          property_type,department_code,commune_code,is_late,yearly_sales
          house,19,19001,false,399
          house,23,23001,false,1
          house,33,33001,false,400
          house,87,87001,true,100
          house,75,75001,false,399
          house,92,92001,false,500
          house,93,93001,false,900
          house,2A,2A001,false,399
    expect:
      format: csv
      rows: |
        department_code,stratum_id
        19,house-R75-1
        23,house-R75-1
        33,house-33-1
        87,house-87-1
        75,house-92-1
        92,house-92-1
        93,house-93-1
        2A,house-rest
        19,apartment-rest
        23,apartment-rest
        33,apartment-rest
        87,apartment-rest
        75,apartment-rest
        92,apartment-rest
        93,apartment-rest
        2A,apartment-rest

  - name: communes_are_grouped_by_price_until_400_a_year
    description: >
      In 01, a and b reach 400, and e is too small to stand after c and d. In 02, h is too small to
      stand and joins the large commune nearest in price.
    model: int_index__commune_strata
    overrides: *defaults
    given:
      - input: ref('departments')
        rows: [{department_code: "01", region_code: "84"}, {department_code: "02", region_code: "32"}]
      - input: ref('int_index__pinned_strata')
        rows:
          - {property_type: apartment, commune_code: a, stratum_id: mine}
          - {property_type: apartment, commune_code: b, stratum_id: refused, reason: duplicate}
          - {property_type: apartment, commune_code: city, stratum_id: whole city}
      - input: ref('communes')
        format: csv
        rows: |
          commune_code,department_code,city_code
          a,01,
          b,01,
          c,01,
          d,01,
          e,01,
          f,02,
          g,02,
          h,02,city
      - input: ref('int_index__places')
        format: csv
        rows: |
          property_type,department_code,commune_code,sales_count,yearly_sales,median_price
          house,01,a,399,399,1000
          house,01,b,100,1,1100
          house,01,c,300,300,2000
          house,01,d,100,100,2100
          house,01,e,399,399,3000
          house,02,f,400,400,1000
          house,02,g,500,500,3000
          house,02,h,399,399,1100
    expect:
      format: csv
      rows: |
        property_type,commune_code,stratum_id
        house,a,house-01-2
        house,b,house-01-2
        house,c,house-01-1
        house,d,house-01-1
        house,e,house-01-1
        house,f,house-02-1
        house,g,house-02-2
        house,h,house-02-1
        apartment,a,mine
        apartment,b,apartment-rest
        apartment,c,apartment-rest
        apartment,d,apartment-rest
        apartment,e,apartment-rest
        apartment,f,apartment-rest
        apartment,g,apartment-rest
        apartment,h,whole city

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

  - name: a_department_with_no_sale_in_the_first_year_has_its_own_first_period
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
        department_code,is_late,reference_start,months
        01,false,2015-01-01,24
        02,false,2015-01-01,13
        03,true,2017-01-01,24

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
