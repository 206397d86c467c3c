select
    unnest(['department', 'region', 'country']) as area_level,
    unnest([department_code, region_code, 'FR']) as area_id,
    unnest([department_name, region_name, 'France']) as area_name,
    department_code
from {{ ref('departments') }}
