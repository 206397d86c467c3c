{{ config(materialized='ephemeral') }}

select file_id, row_number, listing_id as id, reason from {{ ref('int_listings__screened') }}
union all
select file_id, row_number, subject_id as id, reason from {{ ref('int_subjects__screened') }}
union all
select file_id, row_number, commune_code as id, reason from {{ ref('int_index__pinned_strata') }}
union all
select file_id, row_number, commune_code as id, reason from {{ ref('int_index__given_centres') }}
