unit_tests:
  - name: floor_rooms_and_surface_go_in_whole_capped_steps
    model: int_valuation__adjustments
    overrides: &defaults
      macros: {user_setting: ""}
    given:
      - {input: ref('type_rates'), rows: []}
      - {input: ref('condition_rates'), rows: []}
      - {input: ref('equipment_rates'), rows: []}
      - &step_rates
        input: ref('step_rates')
        format: csv
        rows: |
          adjustment,label,step,rate,cap
          floor,Étage,1,0.02,0.10
          rooms,Pièces,1,0.02,0.10
          surface,Surface,10,0.01,0.05
      - input: ref('int_valuation__base_prices')
        format: csv
        rows: |
          subject_id,is_fallback,floor,rooms,mean_rooms,surface_m2,mean_surface_m2
          under a step,false,,3,2.1,50,59.9
          one step,false,1,3,2,40.3,30.3
          under two steps,false,0,4,2.1,41,60
          at the caps,false,5,7,2,110,60
          above the caps,false,6,8,2,120,60
          below the caps,false,-1,1,7,20,80
          fallback,true,3,7,2,110,60
    expect:
      format: csv
      rows: |
        subject_id,label,rate
        one step,Étage 1,0.02
        one step,Pièces,0.02
        one step,Surface,0.01
        under two steps,Rez-de-chaussée,-0.03
        under two steps,Pièces,0.02
        under two steps,Surface,-0.01
        at the caps,Étage 5,0.1
        at the caps,Pièces,0.1
        at the caps,Surface,0.05
        above the caps,Étage 6,0.1
        above the caps,Pièces,0.1
        above the caps,Surface,0.05
        below the caps,Rez-de-chaussée,-0.03
        below the caps,Pièces,-0.1
        below the caps,Surface,-0.05

  - name: type_condition_and_capped_equipment_apply_in_the_fallback_too
    model: int_valuation__adjustments
    overrides: *defaults
    given:
      - *step_rates
      - input: ref('type_rates')
        rows:
          - {property_type: house, comparable_type: house, rate: 0.05}
          - {property_type: house, comparable_type: apartment, rate: 0.15}
      - input: ref('condition_rates')
        rows: [{condition: good, rate: 0}, {condition: to_renovate, rate: -0.15}]
      - input: ref('equipment_rates')
        rows:
          - {position: 1, equipment: pool, rate: 0.2}
          - {position: 2, equipment: garden, rate: 0.04}
          - {position: 3, equipment: attic, rate: 0.06}
      - input: ref('int_valuation__base_prices')
        format: csv
        rows: |
          subject_id,is_fallback,property_type,comparable_type,condition,equipment
          under,false,house,house,good,"[pool, garden]"
          over,true,house,apartment,to_renovate,"[pool, attic]"
    expect:
      format: csv
      rows: |
        subject_id,line_number,adjustment,rate,adjustment_rate
        under,1,type,0.05,0.05
        under,2,equipment,0.2,0.24
        under,3,equipment,0.04,0.24
        over,1,type,0.15,0.15
        over,2,condition,-0.15,-0.15
        over,3,equipment,0.2,0.25
        over,4,equipment,0.06,0.25

  - name: the_factor_and_prices_round_half_up
    description: The method's example, then 1.15 × 1.10 = 1.265, and a price of exactly 1,000.50 €.
    model: int_valuation__prices
    given:
      - {input: ref('confidence_by_sample_size'), rows: []}
      - {input: ref('confidence_by_dispersion'), rows: []}
      - input: ref('int_valuation__base_prices')
        format: csv
        rows: |
          subject_id,surface_m2,low,central,high,mean
          example,65,7000,8000,9000,8100
          tie,10,100,100,100,100
          plain,10,100.04,100.05,100.06,100.5
      - input: ref('int_valuation__adjustments')
        format: csv
        rows: |
          subject_id,adjustment,adjustment_rate
          example,condition,0.1
          example,equipment,0.09
          example,equipment,0.09
          example,equipment,0.09
          example,floor,0.06
          tie,type,0.15
          tie,condition,0.1
    expect:
      format: csv
      rows: |
        subject_id,adjustment_factor,price_low,price_median,price_high,price_per_m2_median,price_per_m2_average
        example,1.27,577850,660400,742950,10160,10287
        tie,1.27,1270,1270,1270,127,127
        plain,1,1000,1001,1001,100,101

  - name: confidence_takes_one_band_and_stays_within_bounds
    model: int_valuation__prices
    overrides: *defaults
    given:
      - input: ref('confidence_by_sample_size')
        format: csv
        rows: |
          min_sample_size,confidence
          0,0.60
          8,0.75
          10,0.80
          20,0.90
      - input: ref('confidence_by_dispersion')
        format: csv
        rows: |
          below,above,change
          0.15,,0.10
          0.25,,0.05
          ,0.40,-0.05
          ,0.50,-0.10
      - input: ref('int_valuation__adjustments')
        format: sql
        rows: select unnest(list_resize(['nine lines'], 9, 'nine lines') || list_resize(['eleven lines'], 11, 'eleven lines')) as subject_id, 'equipment' as adjustment, 0.0 as adjustment_rate
      - input: ref('int_valuation__base_prices')
        format: csv
        rows: |
          subject_id,is_fallback,sample_size,low,central,high
          14%,false,9,100,100,114
          15%,false,9,100,100,115
          24%,false,9,100,100,124
          25%,false,9,100,100,125
          40%,false,10,100,100,140
          41%,false,10,100,100,141
          50%,false,19,100,100,150
          51%,false,19,100,100,151
          ceiling,false,20,100,100,100
          floor,false,1,100,100,200
          nine lines,false,20,100,100,130
          eleven lines,false,20,100,100,130
          fallback,true,0,100,100,100
    expect:
      format: csv
      rows: |
        subject_id,confidence
        14%,0.85
        15%,0.8
        24%,0.8
        25%,0.75
        40%,0.8
        41%,0.75
        50%,0.75
        51%,0.7
        ceiling,0.9
        floor,0.6
        nine lines,0.81
        eleven lines,0.8
        fallback,0.6
