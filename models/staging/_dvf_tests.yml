unit_tests:
  - name: dvf_natures_and_premises_are_named_and_the_dgfip_s_codes_made_whole
    model: stg_dvf
    overrides:
      macros:
        raw_rows: |
          (
              select
                  *, 1 as file_id, 1 as row_number, 1 as page, false as is_malformed,
                  null::varchar as code_nature_culture, null::varchar as code_nature_culture_speciale,
                  null::varchar as code_postal, null::varchar as date_mutation, null::varchar as id_mutation,
                  null::varchar as ancien_id_parcelle, null::varchar as latitude, null::varchar as longitude,
                  null::varchar as lot1_numero, null::varchar as lot1_surface_carrez,
                  null::varchar as lot2_surface_carrez, null::varchar as lot3_surface_carrez,
                  null::varchar as lot4_surface_carrez, null::varchar as lot5_surface_carrez,
                  null::varchar as nombre_pieces_principales, null::varchar as numero_disposition,
                  null::varchar as surface_reelle_bati, null::varchar as surface_terrain,
                  null::varchar as valeur_fonciere, null::varchar as adresse_numero, null::varchar as adresse_suffixe,
                  null::varchar as type_de_voie, null::varchar as adresse_nom_voie,
                  null::varchar as adresse_code_voie, null::varchar as nom_commune
              from (values
                  ('Vente', '1', null, '1', '53', null, 'A', '7', null),
                  ('Vente en l''état futur d''achèvement', '2.0', null, '2A', '4', null, 'AB', '12', null),
                  ('Vente terrain à bâtir', null, null, '974', '11', null, 'AD', '161', null),
                  ('Adjudication', null, 'Dépendance', '59', '350.0', '298.0', 'AO', '261', null),
                  ('Echange', '4', null, '01', '1053', null, null, null, null),
                  ('Expropriation', null, 'Maison', null, '01053', null, null, null, null),
                  ('Donation', null, 'Appartement', null, null, null, null, null, null),
                  (null, null, '1.0', '97', '411', null, null, null, null),
                  (null, 'Villa', null, '971', '127', null, null, null, null),
                  (null, null, 'Studio', null, '4.1158e+04', null, 'ZZ', '41158000ZZ9001', null),
                  (null, null, 'Local industriel', null, null, null, null, null, '411580000E0005'),
                  (null, null, null, null, '4,12E+04', null, null, null, '4,12E+13'),
                  (null, null, null, null, '41158', null, null, null, '41158000000000'),
                  (null, null, null, null, '41158', null, null, null, '4.1158e+21'),
                  (null, null, null, null, '41158', null, null, null, 'inf'),
                  (null, null, null, null, '41158', null, 'E', '5', '4.1158e+13')
              ) as rows (
                  nature_mutation, code_type_local, type_local, code_departement, code_commune, prefixe_de_section,
                  section, no_plan, id_parcelle
              )
          )
    given:
      - input: ref('value_words')
        format: csv
        rows: |
          field,value,phrase
          property_type,house,maison
          property_type,house,villa
          property_type,apartment,appartement
          property_type,apartment,studio
    expect:
      format: csv
      rows: |
        nature,premises_type,commune_code,parcel_id,invalid_fields
        sale,house,01053,010530000A0007,
        off_plan,apartment,2A004,2A004000AB0012,
        building_land,,97411,97411000AD0161,
        auction,outbuilding,59350,59350298AO0261,
        exchange,other,01053,,
        expropriation,house,01053,,
        unknown_nature,apartment,,,
        ,house,97411,,
        ,house,97127,,
        ,apartment,41158,41158000ZZ9001,
        ,other,41158,411580000E0005,
        ,,,,"commune_code, parcel_id"
        ,,41158,,parcel_id
        ,,41158,,parcel_id
        ,,41158,,parcel_id
        ,,41158,411580000E0005,
