{{ config(alias='arpent_subjects' if is_given_as('subjects') else none) }}

with files as (

    select file_id, (sum(count(*)) over (order by file_id) - count(*))::bigint as earlier_rows
    from {{ ref('raw_subjects') }}
    group by file_id

)

select
    subjects.subject_id,
    files.earlier_rows + subjects.row_number as subject_number,
    subjects.source_file,
    subjects.row_number,
    subjects.date,
    subjects.purchase_price,
    subjects.purchase_date,
    subjects.department_code,
    subjects.address_match,
    subjects.is_commune_inferred,
    {% for column in home_parsers() %}
        {#- A parcel that the address gave is that of a sale. #}
        subjects.{{ 'given_parcel_id as parcel_id' if column == 'parcel_id' else column }},
    {% endfor %}
    subjects.radius_km,
    subjects.ignored_fields,
    given.other_columns,
    subjects.address,
    subjects.address_problem,
    subjects.location_error_m
from {{ ref('int_subjects__screened') }} as subjects
inner join files on subjects.file_id = files.file_id
inner join {{ ref('raw_subjects') }} as given
    on subjects.file_id = given.file_id and subjects.row_number = given.row_number
