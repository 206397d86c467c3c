with homes as (

    {% for name in ['own_sales', 'listings', 'subjects'] %}
        select file_id, row_number, property_type, title, description from {{ ref('stg_' ~ name) }}
        {{ 'union all' if not loop.last }}
    {% endfor %}

)

select
    file_id,
    row_number,
    property_type,
    {{ advert_words("concat_ws(' . ', title, description)") }} as words
from homes
where coalesce(title, description) is not null
