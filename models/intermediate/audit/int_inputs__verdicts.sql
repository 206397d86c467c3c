{{ config(materialized='ephemeral') }}

select file_id, row_number, listing_id as id, reason from {{ ref('int_listings__screened') }}
union all
select file_id, row_number, subject_id as id, reason from {{ ref('int_subjects__screened') }}
union all
select file_id, row_number, commune_code as id, reason from {{ ref('int_index__pinned_strata') }}
union all
select file_id, row_number, commune_code as id, reason from {{ ref('int_index__given_centres') }}
union all
select file_id, row_number, area_id as id, reason from {{ ref('int_geography__custom_areas') }}
union all
select file_id, row_number, code as id, reason from {{ ref('int_geography__urban_rows') }}
union all
select file_id, row_number, department_code as id, reason from {{ ref('int_index__tax_totals') }}
union all
-- A row of INSEE's export holds a whole series, and is used if one of its values is.
select file_id, row_number, min(area_id) as id, case when count(reason) = count(*) then max(reason) end as reason
from {{ ref('int_index__legacy_values') }}
group by file_id, row_number
