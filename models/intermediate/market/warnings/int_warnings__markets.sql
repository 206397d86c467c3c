{{ config(tags='arpent_subject_inputs') }}

{%- set sales = ref_if_built('int_homes__sales', dict(
    department_code='varchar', property_type='varchar', surface_m2='double', land_m2='double', is_new_build='boolean'
)) %}

select
    department_code,
    property_type,
    count(*) as sales_count,
    quantile_disc(surface_m2, 0.002) as small_surface_m2,
    quantile_disc(surface_m2, 0.998) as large_surface_m2,
    quantile_disc(land_m2, 0.998) as large_land_m2
from {{ sales }}
where is_new_build is not true
group by department_code, property_type
