{{ config(materialized='ephemeral') }}

select file_id, row_number, null as id, reason from {{ set_aside_rows() }}
where input_name != 'sales'
union all
select file_id, row_number, listing_id as id, reason from {{ ref('int_listings__screened') }}
union all
-- A subject that can only be revalued is used all the same. One with a purchase need give no surface.
select
    subjects.file_id,
    subjects.row_number,
    subjects.subject_id as id,
    case
        when purchases.subject_id is null then subjects.reason
        when subjects.reason = 'missing_surface_m2' then purchases.reason
        when purchases.reason is not null then subjects.reason
    end as reason
from {{ ref('int_subjects__screened') }} as subjects
left join {{ ref('int_revaluation__purchases') }} as purchases on subjects.subject_id = purchases.subject_id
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
select file_id, row_number, null as id, reason from ({{ ban_rows() }})
union all
-- A row of INSEE's export holds a whole series, and is used if one of its values is.
select file_id, row_number, min(area_id) as id, case when count(reason) = count(*) then max(reason) end as reason
from {{ ref('int_index__legacy_values') }}
group by file_id, row_number
union all
select file_id, row_number, min(geography) as id, case when count(reason) = count(*) then max(reason) end as reason
from {{ ref('int_revaluation__official_values') }}
group by file_id, row_number
