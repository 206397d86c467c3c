-- Where two of the user's ways to place a home disagree. Screening drops the wildest, so they are read as given.
with subjects as (

    select
        subjects.subject_id,
        subjects.commune_code,
        subjects.is_commune_inferred,
        coalesce(given.postal_code, subjects.belied_postal_code, subjects.postal_code) as postal_code,
        case when abs(given.latitude) <= 90 then given.latitude end as latitude,
        case when abs(given.longitude) <= 180 then given.longitude end as longitude
    from {{ homes_ref('int_subjects__screened') }} as subjects
    inner join {{ homes_ref('stg_subjects') }} as given
        on subjects.file_id = given.file_id and subjects.row_number = given.row_number
    where subjects.reason is null

),

communes as (

    select * from {{ ref('int_warnings__communes') }}

),

postal_codes as (

    select * from {{ ref('postal_codes') }}

),

-- A postcode alone may mean any of its communes.
candidates as (

    select subject_id, commune_code from subjects
    union all
    select subjects.subject_id, postal_codes.commune_code
    from subjects
    inner join postal_codes on subjects.postal_code = postal_codes.postal_code
    where subjects.is_commune_inferred

),

distances as (

    select
        subjects.subject_id,
        subjects.postal_code,
        subjects.is_commune_inferred,
        communes.commune_name,
        {{ distance_km('subjects', 'communes') }} as distance_km,
        distance_km - communes.doubt_km - communes.reach_km as outside_km
    from subjects
    inner join candidates on subjects.subject_id = candidates.subject_id
    inner join communes on candidates.commune_code = communes.commune_code
    where subjects.latitude is not null

),

far_coordinates as (

    select
        subject_id,
        if(is_commune_inferred, 'far_from_postcode', 'far_from_commune') as cause,
        round(min(distance_km))::bigint as nearest_km,
        case
            when is_commune_inferred then json_object('distance_km', nearest_km, 'postal_code', postal_code)
            else json_object('distance_km', nearest_km, 'commune', min(commune_name))
        end as details
    from distances
    group by subject_id, is_commune_inferred, postal_code
    having min(outside_km) > {{ warning_limit('outside_commune_km') }}

),

-- A CEDEX is in no commune's list, and says nothing. Paris, Lyon and Marseille have their arrondissements' codes.
foreign_postcodes as (

    select
        subjects.subject_id,
        'postcode_of_another_commune' as cause,
        json_object('postal_code', subjects.postal_code, 'commune', own.commune_name) as details
    from subjects
    inner join communes as own on subjects.commune_code = own.commune_code
    inner join postal_codes on subjects.postal_code = postal_codes.postal_code
    inner join communes as served on postal_codes.commune_code = served.commune_code
    group by subjects.subject_id, subjects.postal_code, own.commune_name
    having not bool_or(own.commune_code in (served.commune_code, coalesce(served.city_code, '')))

)

select subject_id, cause, details from far_coordinates
union all
select subject_id, cause, details from foreign_postcodes
