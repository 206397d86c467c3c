-- One year of an invented national release, as geo-DVF. Every draw is a hash, so it is always the same.
-- It reads `communes`, `postal_codes`, and the variables `year` and `deeds_a_head`.
create or replace macro draw(a, b) as (hash(a, b) % 1000003) / 1000003;
create or replace macro bell(a, b) as 2 * (draw(a, b || 1) + draw(a, b || 2) + draw(a, b || 3) - 1.5);

create or replace table places as
select
    commune_code, commune_name, department_code, population,
    (select min(postal_code) from postal_codes where postal_codes.commune_code = communes.commune_code) as postal_code,
    if(city_code is null, least(0.9, 0.02 + population / 45000), 0.97) as flat_share,
    if(department_code like '97_', -21, 43 + 7 * draw(department_code, 'y'))
    + draw(commune_code, 'y') * if(city_code is null, 0.7, 0.08) as latitude,
    if(department_code like '97_', 55, -1 + 7 * draw(department_code, 'x'))
    + draw(commune_code, 'x') * if(city_code is null, 1, 0.12) as longitude,
    700 * greatest(population, 100) ^ 0.13 * exp(0.25 * bell(department_code, 'level') + 0.12 * bell(commune_code, 'level'))
    * if(department_code = '75', 3, 1) as level
from communes
where department_code not in ('57', '67', '68', '976') and commune_code not in ('75056', '69123', '13055');

create or replace table deeds as
with numbered as (
    select *, unnest(range(floor(population * getvariable('deeds_a_head') + draw(commune_code, getvariable('year')))::integer)) as nth
    from places
),

drawn as (
    select
        *,
        hash(commune_code, nth, getvariable('year')) as deed,
        draw(deed, 'kind') as kind,
        -- Towns sell more homes, and villages more land.
        kind < 0.6 + 0.25 * flat_share as has_home,
        draw(deed, 'type') < flat_share as is_flat,
        floor(draw(deed, 'parcel') * (1 + population / if(is_flat, 30, 3)))::integer as parcel,
        parcel % (3 + population // 2500) as section,
        if(is_flat, 1 + floor(draw(deed, 'lot') * 30)::integer, null) as lot,
        hash(commune_code, parcel, is_flat, lot) as dwelling,
        round(if(is_flat, 52, 98) * exp(0.4 * bell(dwelling, 'area')))::integer as area,
        make_date(getvariable('year'), 1, 1) + floor(draw(deed, 'day') * 365)::integer as day,
        draw(deed, 'dirt') as dirt
    from numbered
)

select
    *,
    row_number() over (order by department_code, day, deed) as number,
    case
        when dirt < 0.004 then null
        when dirt < 0.009 then 1
        when not has_home then round(exp(9.5 + 1.3 * bell(deed, 'price')), -1)
        else round(
            level * area * (area / 70) ^ -0.15 * if(dirt < 0.03, 0.5, 1) * exp(
                0.03 * (day - date '2021-01-01') / 365 + 0.01 * sin((month(day) - 5) * pi() / 6)
                + 0.1 * bell(commune_code || section, 'level') + 0.12 * bell(dwelling, 'level') + 0.15 * bell(deed, 'price')
            ), -2)
    end::bigint as price,
    case
        when not has_home then []
        else [if(is_flat, 2, 1)] || repeat([3], floor(draw(deed, 'cellars') * if(is_flat, 2.9, 1.8))::integer)
            || case when kind < 0.04 then [2, 2] when kind < 0.06 then [4] else [] end
    end as premises,
    if(has_home and is_flat, 0, 1 + floor(draw(deed, 'land') ^ 2 * if(has_home, 2, 6))::integer) as land_pieces
from drawn;

create or replace view release as
with pieces as (
    select *, unnest(range(greatest(land_pieces, 1))) as piece from deeds
),

lines as (
    select *, unnest(if(has_home, premises, [null])) as code, unnest(range(greatest(len(premises), 1))) as rank from pieces
)

select
    getvariable('year') || '-' || number as id_mutation,
    day as date_mutation,
    '000001' as numero_disposition,
    case
        when dirt > 0.99 then 'Echange'
        when dirt > 0.985 then 'Adjudication'
        when dirt > 0.965 and has_home then 'Vente en l''état futur d''achèvement'
        else 'Vente'
    end as nature_mutation,
    price as valeur_fonciere,
    1 + parcel % 90 as adresse_numero,
    null as adresse_suffixe,
    'RUE DE ' || upper(left(md5(commune_code || parcel // 9), 12)) as adresse_nom_voie,
    lpad((parcel // 9 % 9999)::varchar, 4, '0') as adresse_code_voie,
    postal_code as code_postal,
    commune_code as code_commune,
    commune_name as nom_commune,
    department_code as code_departement,
    null as ancien_code_commune,
    null as ancien_nom_commune,
    commune_code || '000' || chr((65 + section // 26)::integer) || chr((65 + section % 26)::integer)
    || lpad(((parcel // (3 + population // 2500) + if(is_flat, 5000, 0)) % 10000)::varchar, 4, '0') as id_parcelle,
    null as ancien_id_parcelle,
    null as numero_volume,
    if(has_home, lot + 100 * rank, null) as lot1_numero,
    if(code = 2 and draw(deed, 'carrez') < 0.7, round(area * exp(0.04 * bell(dwelling, 'carrez')), 2), null) as lot1_surface_carrez,
    null as lot2_numero, null as lot2_surface_carrez, null as lot3_numero, null as lot3_surface_carrez,
    null as lot4_numero, null as lot4_surface_carrez, null as lot5_numero, null as lot5_surface_carrez,
    (lot1_numero is not null)::integer as nombre_lots,
    code as code_type_local,
    ['Maison', 'Appartement', 'Dépendance', 'Local industriel. commercial ou assimilé'][code] as type_local,
    if(code != 3, area, null) as surface_reelle_bati,
    case when code < 3 then greatest(1, round(area / 22 + 0.5 * bell(dwelling, 'rooms')))::integer when code > 2 then 0 end
        as nombre_pieces_principales,
    if(land_pieces > 0, ['S', 'J', 'T', 'P', 'BT', 'L'][piece + 1], null) as code_nature_culture,
    if(land_pieces > 0, ['sols', 'jardins', 'terres', 'prés', 'taillis simples', 'landes'][piece + 1], null) as nature_culture,
    null as code_nature_culture_speciale,
    null as nature_culture_speciale,
    if(land_pieces > 0, round(exp(6 + 0.8 * bell(dwelling, 'land' || piece)))::integer, null) as surface_terrain,
    if(dirt not between 0.5 and 0.508, round(lines.longitude + 0.03 * draw(commune_code || section, 'x') + 0.005 * draw(id_parcelle, 'x'), 6), null) as longitude,
    if(dirt not between 0.5 and 0.508, round(lines.latitude + 0.02 * draw(commune_code || section, 'y') + 0.004 * draw(id_parcelle, 'y'), 6), null) as latitude
from lines;
