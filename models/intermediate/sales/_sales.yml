models:
  - name: int_sales__keyed_rows
    description: One row per DVF row, with a key made of its date, its price, and its id or else its commune.
  - name: int_sales__parted_rows
    description: One row per DVF row without an id whose deed is narrower than that key.
  - name: int_sales__contents
    description: >
      One row per DVF deed that has premises, with their numbers. `repetition` says why identical rows were taken
      for one, where the file does not show it.
  - name: int_sales__deeds
    description: One row per DVF deed and price, with the reason if it is not the sale of one dwelling.
  - name: int_sales__dvf_plus_deeds
    description: The same for DVF+, whose rows are deeds already.
  - name: int_sales__copies
    description: >
      One row per deed or sale of our own layout that another file or page holds too, and describes better, or that
      its own page holds under another id.
  - name: int_sales__screened
    description: One row per deed or sale of our own layout, located, with the reason if it is left out.
  - name: int_sales__local_bounds
    description: >
      One row per type, quarter and département or commune that has a level of its own, with its usual range of €/m².
  - name: int_sales__price_faults
    description: >
      One row per sale whose price is atypical or that of several homes, judged against the range of its commune,
      or else of its département. The macro `sale_verdicts` adds these to the screened sales.

unit_tests:
  - name: premises_are_counted_within_a_piece_of_land
    model: int_sales__contents
    given:
      - &no_parted_rows
        input: ref('int_sales__parted_rows')
        format: sql
        rows: select 0 as file_id, 0 as row_number, null::ubigint as look_alike_key, '' as deed_key
      - &rows
        input: ref('int_sales__keyed_rows')
        format: sql
        rows: |
          select
              *, 1 as file_id, row_number() over () as row_number, id as price_key,
              false as is_malformed, date '2021-01-05' as date, 200000 as price, 3 as rooms,
              '01000' as postal_code, '01053' as commune_code, 46.2 as latitude, 5.2 as longitude,
              null as carrez_m2, true as has_ids, '01053' as place_code,
              '7' as lot_number, null::varchar as invalid_fields, null::ubigint as address_key,
              1 as page, true as has_land, 12 as street_number, null::varchar as former_parcel_id,
              null::varchar as given_department
          from (values
              ('two uses', 'sale', 'P1', 'S/', 500, 'house', 90),
              ('two uses', 'sale', 'P1', 'S/', 500, 'outbuilding', null),
              ('two uses', 'sale', 'P1', 'J/', 300, 'house', 90),
              ('two uses', 'sale', 'P1', 'J/', 300, 'outbuilding', null),
              ('field first', 'sale', 'P2', 'T/', 500, null, null),
              ('field first', 'sale', 'P1', 'S/', 500, 'house', 90),
              ('twins', 'sale', 'P1', '/', null, 'apartment', 40),
              ('twins', 'sale', 'P1', '/', null, 'apartment', 40),
              ('two parcels', 'sale', 'P1', '/', null, 'house', 90),
              ('two parcels', 'sale', 'P2', '/', null, 'house', 90),
              ('two cellars', 'sale', 'P1', '/', null, 'outbuilding', null),
              ('two cellars', 'sale', 'P1', '/', null, 'outbuilding', null),
              ('two cellars', 'sale', 'P1', '/', null, 'apartment', 40),
              ('shop', 'sale', 'P1', '/', null, 'apartment', 40),
              ('shop', 'sale', 'P1', '/', null, 'other', 60),
              ('garage', 'sale', 'P1', '/', null, 'outbuilding', null),
              ('off plan', 'off_plan', 'P1', '/', null, 'apartment', 40),
              ('auction', 'auction', 'P1', '/', null, 'apartment', 40)
          ) as rows (id, nature, parcel_id, land_use, land_m2, premises_type, surface_m2)
    expect:
      format: csv
      rows: |
        deed_key,dwelling_count,outbuildings,has_other_premises
        two uses,1,1,false
        field first,1,0,false
        twins,2,0,false
        two parcels,2,0,false
        two cellars,1,2,false
        shop,1,0,true
        garage,0,1,false
        off plan,1,0,false
        auction,1,0,false

  - name: a_run_of_five_doubled_deeds_is_a_paste_and_one_of_four_is_twins
    description: Each deed is of one flat, in as many identical rows as listed. In file 2, every deed is repeated.
    model: int_sales__contents
    given:
      - *no_parted_rows
      - input: ref('int_sales__keyed_rows')
        format: sql
        rows: |
          select
              file_id, file_id || '.' || deed as price_key, 10 * deed + unnest(range(copies)) as row_number, 1 as page,
              true as has_land, 'apartment' as premises_type, 40 as surface_m2, 2 as rooms, 'P1' as parcel_id,
              null::varchar as former_parcel_id, null as lot_number, null as street_number, null as latitude,
              null as land_use, null as land_m2
          from (
              select file_id, unnest(counts) as copies, generate_subscripts(counts, 1) as deed
              from (values (1, [2, 2, 2, 2, 1, 2, 2, 4, 2, 2]), (2, [3, 3]), (3, [2])) as files (file_id, counts)
          )
    expect:
      rows:
        - {deed_key: "1.1", dwelling_count: 2}
        - {deed_key: "1.2", dwelling_count: 2}
        - {deed_key: "1.3", dwelling_count: 2}
        - {deed_key: "1.4", dwelling_count: 2}
        - {deed_key: "1.5", dwelling_count: 1}
        - {deed_key: "1.6", dwelling_count: 1}
        - {deed_key: "1.7", dwelling_count: 1}
        - {deed_key: "1.8", dwelling_count: 2}
        - {deed_key: "1.9", dwelling_count: 1}
        - {deed_key: "1.10", dwelling_count: 1}
        - {deed_key: "2.1", dwelling_count: 1}
        - {deed_key: "2.2", dwelling_count: 1}
        - {deed_key: "3.1", dwelling_count: 2}

  - name: rows_become_deeds
    model: int_sales__deeds
    given:
      - *no_parted_rows
      - *rows
      - input: ref('int_sales__contents')
        format: sql
        rows: |
          select *, null as dwellings
          from (values
              ('two uses', 1, 1, false),
              ('field first', 1, 0, false),
              ('twins', 2, 0, false),
              ('two parcels', 2, 0, false),
              ('two cellars', 1, 2, false),
              ('shop', 1, 0, true),
              ('garage', 0, 1, false),
              ('off plan', 1, 0, false),
              ('auction', 1, 0, false)
          ) as contents (deed_key, dwelling_count, outbuildings, has_other_premises)
    expect:
      format: csv
      rows: |
        id,row_count,property_type,surface_m2,land_m2,outbuildings,is_new_build,deed_reason
        two uses,4,house,90,800,1,false,
        field first,2,house,90,1000,0,false,
        twins,2,apartment,40,,0,false,several_dwellings
        two parcels,2,house,90,,0,false,several_dwellings
        two cellars,3,apartment,40,,2,false,
        shop,2,apartment,40,,0,false,commercial_premises
        garage,1,,,,1,false,no_dwelling
        off plan,1,apartment,40,,0,true,
        auction,1,apartment,40,,0,false,auction

  - name: sales_are_screened_at_the_bounds
    model: int_sales__screened
    overrides: &defaults
      macros: {user_setting: ""}
    given:
      - {input: ref('int_sales__copies'), rows: []}
      - {input: ref('int_addresses__evidence'), rows: []}
      - input: ref('readable_files')
        rows: [{file_id: 1, source_file: data/sales.csv}]
      - &places
        input: ref('int_geography__places')
        format: csv
        rows: |
          code_kind,code,commune_code,city_code,department_code,only_postal_code
          commune,85001,85001,,85,85460
          commune,85307,85001,,85,85460
          commune,75056,75056,,75,
          postal,85460,85001,,85,
          postal,75011,75111,75056,75,
          postal_prefix,753,,,75,
      - {input: ref('int_sales__dvf_plus_deeds'), rows: []}
      - {input: ref('stg_own_sales'), rows: []}
      - input: ref('int_sales__deeds')
        format: csv
        rows: |
          file_id,row_number,id,date,price,property_type,surface_m2,commune_code,invalid_fields
          1,1,cheapest,2021-01-01,10000,house,50,85001,
          1,2,too cheap,2021-01-01,9999,house,50,85001,
          1,3,dearest,2021-01-01,2500000,house,50,85001,
          1,4,too dear,2021-01-01,2500001,house,50,85001,
          1,5,smallest,2021-01-01,90000,house,8,85001,
          1,6,too small,2021-01-01,90000,house,7.9,85001,
          1,7,largest,2021-01-01,900000,house,1000,85001,
          1,8,too large,2021-01-01,900000,house,1001,85001,
          1,9,token,2021-01-01,999,house,50,85001,
          1,10,no price,2021-01-01,,house,50,85001,
          1,11,bad price,2021-01-01,,house,50,85001,price
          1,12,earliest,1970-01-01,90000,house,50,85001,
          1,13,too early,1969-12-31,90000,house,50,85001,
          1,14,future,2999-01-01,90000,house,50,85001,
          1,15,nowhere,2021-01-01,90000,house,50,99999,
          1,16,,2021-01-01,90000,house,50,85001,
          1,17,shared,2021-01-01,90000,house,50,85001,
          1,18,shared,2021-01-01,90000,house,50,85001,
          1,19,shared,2021-01-02,90000,house,50,85001,
          1,20,shared#2,2021-01-02,90000,house,50,85001,
    expect:
      format: csv
      rows: |
        sale_id,reason
        cheapest,
        too cheap,implausible_price_per_m2
        dearest,
        too dear,implausible_price_per_m2
        smallest,
        too small,implausible_surface
        largest,
        too large,implausible_surface
        token,token_price
        no price,missing_price
        bad price,invalid_price
        earliest,
        too early,implausible_date
        future,implausible_date
        nowhere,unknown_place
        sales.csv:16,
        shared,
        shared#2,duplicate
        shared#3,
        shared#2#1,

  - name: twenty_sales_give_a_range_from_half_to_twice_their_level
    model: int_sales__local_bounds
    overrides: *defaults
    given:
      - input: ref('int_sales__screened')
        format: sql
        rows: |
          select
              'house' as property_type, '85' as department_code, date '2021-02-01' as date,
              case when range < 20 then '85001' else '85002' end as commune_code,
              range::varchar as sale_id, null as parcel_id, null as latitude, null as longitude,
              100 as price, 100 as surface_m2, null as reason, false as is_new_build
          from range(39)
    expect:
      rows:
        - {place: "85001", quarter: 2021-01-01, lowest_price_per_m2: 0.5, highest_price_per_m2: 2}
        - {place: "85", quarter: 2021-01-01, lowest_price_per_m2: 0.5, highest_price_per_m2: 2}

  - name: a_small_commune_is_dear_from_two_sales_that_agree
    description: >
      The département is at 1 €/m². The resort sells at 4 in two quarters, and has its own range in the second. One
      sale proves nothing, nor do two that disagree, nor one that is over three years old.
    model: int_sales__local_bounds
    overrides: *defaults
    given:
      - input: ref('int_sales__screened')
        format: sql
        rows: |
          select
              'house' as property_type, '85' as department_code, date::date as date, commune_code, price,
              1 as surface_m2, commune_code || date || price || unnest(range(copies)) as sale_id,
              null as parcel_id, null as latitude, null as longitude, null as reason, false as is_new_build
          from (values
              ('a', '2018-01-01', 1, 19), ('a', '2021-01-01', 1, 19), ('a', '2021-04-01', 1, 19),
              ('resort', '2021-01-01', 4, 1), ('resort', '2021-04-01', 4, 1),
              ('mixed', '2021-04-01', 4, 1), ('mixed', '2021-04-01', 0.25, 1),
              ('long ago', '2018-01-01', 4, 1), ('long ago', '2021-04-01', 4, 1)
          ) as sales (commune_code, date, price, copies)
    expect:
      format: csv
      rows: |
        place,quarter,lowest_price_per_m2
        85,2018-01-01,0.5
        85,2021-01-01,0.5
        85,2021-04-01,0.5
        resort,2021-04-01,2

  - name: a_price_is_atypical_against_its_commune_else_its_department
    model: int_sales__price_faults
    given:
      - input: ref('int_sales__local_bounds')
        format: csv
        rows: |
          property_type,place,quarter,lowest_price_per_m2,highest_price_per_m2
          house,33063,2021-01-01,2000,8000
          house,33,2021-01-01,500,4000
      - input: ref('int_sales__screened')
        format: csv
        rows: |
          sale_id,property_type,department_code,commune_code,date,price,surface_m2
          under,house,33,33063,2021-03-31,1999,1
          highest,house,33,33063,2021-03-31,8000,1
          village,house,33,33001,2021-03-31,4001,1
          no level,house,33,33063,2021-04-01,1,1
    expect:
      format: csv
      rows: |
        sale_id,is_atypical_price
        under,true
        village,true

  - name: a_shared_price_is_a_block_s_if_it_fits_the_whole_better
    description: The usual price is 2 €/m² in 33063, and unknown in 33001.
    model: int_sales__price_faults
    given:
      - input: ref('int_sales__local_bounds')
        rows:
          - {property_type: apartment, place: "33063", quarter: 2021-01-01, lowest_price_per_m2: 1, highest_price_per_m2: 4}
      - input: ref('int_sales__screened')
        format: sql
        rows: |
          select
              *, 1 as file_id, row_number() over () as row_number, date '2021-01-05' as date,
              'apartment' as property_type, '33' as department_code, null::double as latitude,
              null::double as longitude, null::varchar as reason, parcel_id != 'H' as is_own_layout
          from (values
              ('twin 1', 'A', null::ubigint, 141, 50, '33063'), ('twin 2', 'A', null, 141, 50, '33063'),
              ('dear twin 1', 'B', null, 142, 50, '33063'), ('dear twin 2', 'B', null, 142, 50, '33063'),
              ('unlike 1', 'C', null, 101, 40, '33063'), ('unlike 2', 'C', null, 101, 60, '33063'),
              ('no level 1', 'D', null, 900, 40, '33001'), ('no level 2', 'D', null, 900, 60, '33001'),
              ('no id 1', 'E', 1, 100, 50, '33001'), ('no id 2', 'F', 1, 100, 50, '33001'),
              ('deed 1', 'H', null, 150, 50, '33063'), ('deed 2', 'H', null, 150, 50, '33063'),
              ('alone', 'G', null, 150, 50, '33063')
          ) as homes (sale_id, parcel_id, look_alike_key, price, surface_m2, commune_code)
    expect:
      format: csv
      rows: |
        sale_id,reason
        dear twin 1,block_price
        dear twin 2,block_price
        unlike 1,block_price
        unlike 2,block_price
        no id 1,several_dwellings
        no id 2,several_dwellings

  - name: copies_differ_in_nothing_that_both_files_give
    model: int_sales__copies
    given:
      - {input: ref('int_addresses__evidence'), rows: []}
      - *places
      - {input: ref('int_sales__dvf_plus_deeds'), rows: []}
      - input: ref('int_sales__deeds')
        format: csv
        rows: |
          file_id,row_number,date,price,property_type,surface_m2,commune_code,parcel_id,lot_number,rooms
          1,1,2021-01-05,100,apartment,50,85001,85001000AA0001,1,2
          1,2,2021-01-05,100,apartment,50,85001,85001000AA0001,2,2
          2,1,2021-01-05,100,apartment,50,85307,85307000AA0001,2,3
          2,2,2021-01-05,100,apartment,50,85001,85001000AA0001,3,2
          2,3,2021-01-05,100,apartment,50,85001,85001000AA0002,1,2
          1,3,2021-01-05,200,house,50,85001,85001000AB0001,,2
      - input: ref('stg_own_sales')
        format: csv
        rows: |
          file_id,row_number,date,price,property_type,surface_m2,postal_code,rooms
          3,1,2021-01-05,100,apartment,50.4,85460,2
          3,2,2021-01-05,100,apartment,50,85460,4
          3,3,2021-01-05,200,house,50,85460,
          3,4,2021-01-05,200,house,50,85460,
    expect:
      rows: [{file_id: 2, row_number: 1}, {file_id: 3, row_number: 1}, {file_id: 3, row_number: 3}]
